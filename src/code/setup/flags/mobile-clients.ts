import type { Client } from './client.ts';

export const swift: Client = (at, q) => ({
  packages: ['https://github.com/growthbook/growthbook-swift'],
  files: [
    {
      path: 'Flags.swift',
      code: `import Foundation
import GrowthBook

func track(_ userId: String, _ event: String, _ properties: [String: Any] = [:]) {
    var request = URLRequest(url: URL(string: ${q(at.track)})!)
    request.httpMethod = "POST"
    request.setValue("text/plain", forHTTPHeaderField: "Content-Type")
    let row: [String: Any] = ["event_name": event, "device_id": userId, "properties_json": properties]
    request.httpBody = try? JSONSerialization.data(withJSONObject: [row])
    URLSession.shared.dataTask(with: request).resume()
}

func flagsFor(_ userId: String) -> GrowthBookSDK {
    GrowthBookBuilder(apiHost: ${q(at.host)}, clientKey: ${q(at.key)}, attributes: ["id": userId], trackingCallback: { experiment, result in
        track(userId, "Experiment Viewed", ["experimentId": experiment.key, "variationId": result.key])
    }).initializer()
}
`,
    },
  ],
});

export const kotlin: Client = (at, q) => ({
  packages: ['io.growthbook.sdk:GrowthBook', 'io.growthbook.sdk:NetworkDispatcherOkHttp'],
  files: [
    {
      path: 'app/src/main/kotlin/Flags.kt',
      code: `import com.sdk.growthbook.GBSDKBuilder
import com.sdk.growthbook.model.GBString
import com.sdk.growthbook.network.GBNetworkDispatcherOkHttp
import java.net.HttpURLConnection
import java.net.URL
import kotlin.concurrent.thread
import org.json.JSONObject

fun track(userId: String, event: String, properties: Map<String, Any?> = emptyMap()) = thread {
    runCatching {
        val row = JSONObject(mapOf("event_name" to event, "device_id" to userId, "properties_json" to properties))
        val connection = URL(${q(at.track)}).openConnection() as HttpURLConnection
        connection.doOutput = true
        connection.setRequestProperty("Content-Type", "text/plain")
        connection.outputStream.use { it.write("[$row]".toByteArray()) }
        connection.inputStream.close()
    }
}

fun flagsFor(userId: String) = GBSDKBuilder(
    apiKey = ${q(at.key)},
    apiHost = ${q(`${at.host}/`)},
    attributes = mapOf("id" to GBString(userId)),
    trackingCallback = { experiment, result ->
        track(userId, "Experiment Viewed", mapOf("experimentId" to experiment.key, "variationId" to result.key))
    },
    networkDispatcher = GBNetworkDispatcherOkHttp(),
).initialize()
`,
    },
  ],
});
