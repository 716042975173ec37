import type { Client } from './client.ts';

export const python: Client = (at, q) => ({
  packages: ['growthbook'],
  files: [
    {
      path: 'flags.py',
      code: `import json
import logging
import urllib.request

from growthbook import GrowthBook


def track(user_id, event, properties=None):
    body = json.dumps([{"event_name": event, "device_id": user_id, "properties_json": properties or {}}])
    try:
        request = urllib.request.Request(${q(at.track)}, body.encode(), {"Content-Type": "text/plain"})
        urllib.request.urlopen(request, timeout=5).close()
    except OSError as error:
        logging.warning("LocaleOps: %s", error)


def flags_for(user_id, **attributes):
    def viewed(experiment, result, **_):
        track(user_id, "Experiment Viewed", {"experimentId": experiment.key, "variationId": result.key})

    flags = GrowthBook(
        api_host=${q(at.host)},
        client_key=${q(at.key)},
        attributes={"id": user_id, **attributes},
        on_experiment_viewed=viewed,
    )
    flags.load_features()
    return flags
`,
    },
  ],
});

export const ruby: Client = (at, q) => ({
  packages: ['growthbook'],
  files: [
    {
      path: 'flags.rb',
      code: `require 'growthbook'
require 'json'
require 'net/http'

module Flags
  Listener = Struct.new(:user_id) do
    def on_experiment_viewed(experiment, result)
      Flags.track(user_id, 'Experiment Viewed', experimentId: experiment.key, variationId: result.key)
    end
  end

  def self.track(user_id, event, properties = {})
    body = [{ event_name: event, device_id: user_id, properties_json: properties }].to_json
    Net::HTTP.post(URI(${q(at.track)}), body, 'Content-Type' => 'text/plain')
  rescue StandardError => e
    warn "LocaleOps: #{e.message}"
  end

  # Asks again after a minute, and keeps the last payload while the service is down.
  def self.features
    return @features if @fetched_at && Time.now - @fetched_at < 60

    @fetched_at = Time.now
    @features = JSON.parse(Net::HTTP.get(URI(${q(at.features)}))).fetch('features')
  rescue StandardError
    @features ||= {}
  end

  def self.for(user_id, attributes = {})
    Growthbook::Context.new(features: features, attributes: attributes.merge(id: user_id), listener: Listener.new(user_id))
  end
end
`,
    },
  ],
});

export const php: Client = (at, q) => ({
  packages: ['growthbook/growthbook'],
  files: [
    {
      path: 'flags.php',
      code: `<?php

use Growthbook\\Growthbook;

function track(string $userId, string $event, array $properties = []): void
{
    $body = json_encode([['event_name' => $event, 'device_id' => $userId, 'properties_json' => (object) $properties]]);
    $http = ['method' => 'POST', 'header' => 'Content-Type: text/plain', 'content' => $body, 'timeout' => 5];
    @file_get_contents(${q(at.track)}, false, stream_context_create(['http' => $http]));
}

function flags_for(string $userId, array $attributes = []): Growthbook
{
    $payload = json_decode((string) @file_get_contents(${q(at.features)}), true);
    return Growthbook::create()
        ->withFeatures($payload['features'] ?? [])
        ->withAttributes(['id' => $userId] + $attributes)
        ->withTrackingCallback(function ($experiment, $result) use ($userId) {
            track($userId, 'Experiment Viewed', ['experimentId' => $experiment->key, 'variationId' => $result->key]);
        });
}
`,
    },
  ],
});

export const go: Client = (at, q) => ({
  packages: ['github.com/growthbook/growthbook-golang'],
  files: [
    {
      path: 'flags.go',
      code: `package main

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"
	"time"

	gb "github.com/growthbook/growthbook-golang"
)

func track(userID, event string, properties map[string]any) {
	body, _ := json.Marshal([]map[string]any{{"event_name": event, "device_id": userID, "properties_json": properties}})
	if response, err := http.Post(${q(at.track)}, "text/plain", bytes.NewReader(body)); err == nil {
		response.Body.Close()
	}
}

// Make one client at start-up. For each user, call client.WithAttributes(gb.Attributes{"id": userID}).
func newFlags(ctx context.Context) (*gb.Client, error) {
	return gb.NewClient(ctx,
		gb.WithApiHost(${q(at.host)}),
		gb.WithClientKey(${q(at.key)}),
		gb.WithPollDataSource(time.Minute),
		gb.WithExperimentCallback(func(_ context.Context, experiment *gb.Experiment, result *gb.ExperimentResult, _ any) {
			go track(result.HashValue, "Experiment Viewed", map[string]any{"experimentId": experiment.Key, "variationId": result.Key})
		}),
	)
}
`,
    },
  ],
});

export const java: Client = (at, q) => ({
  packages: ['com.github.growthbook:growthbook-sdk-java'],
  files: [
    {
      path: 'src/main/java/Flags.java',
      code: `import com.google.gson.Gson;
import com.google.gson.JsonParser;
import growthbook.sdk.java.GrowthBook;
import growthbook.sdk.java.callback.TrackingCallback;
import growthbook.sdk.java.model.Experiment;
import growthbook.sdk.java.model.ExperimentResult;
import growthbook.sdk.java.model.GBContext;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.Map;

public final class Flags {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static volatile String features = "{}";

  /** Call this at start-up, and then every minute. If it throws, the last payload stays. */
  public static void refresh() throws Exception {
    var request = HttpRequest.newBuilder(URI.create(${q(at.features)})).build();
    String body = HTTP.send(request, BodyHandlers.ofString()).body();
    features = JsonParser.parseString(body).getAsJsonObject().get("features").toString();
  }

  public static void track(String userId, String event, Map<String, Object> properties) {
    String body = new Gson().toJson(List.of(Map.of("event_name", event, "device_id", userId, "properties_json", properties)));
    var request = HttpRequest.newBuilder(URI.create(${q(at.track)})).header("Content-Type", "text/plain");
    HTTP.sendAsync(request.POST(HttpRequest.BodyPublishers.ofString(body)).build(), BodyHandlers.discarding());
  }

  public static GrowthBook forUser(String userId) {
    TrackingCallback viewed = new TrackingCallback() {
      public <Value> void onTrack(Experiment<Value> experiment, ExperimentResult<Value> result) {
        track(userId, "Experiment Viewed", Map.of("experimentId", experiment.getKey(), "variationId", result.getKey()));
      }
    };
    String attributes = new Gson().toJson(Map.of("id", userId));
    return new GrowthBook(GBContext.builder().featuresJson(features).attributesJson(attributes).trackingCallback(viewed).build());
  }
}
`,
    },
  ],
});
