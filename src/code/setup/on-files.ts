// Platforms that read the repository's own locale files, so that a merged proposal ships with the next build.
import { quoter } from './quoting.ts';
import type { AppSetup, Snippet } from './snippet.ts';

const underscored = (locale: string) => locale.replaceAll('-', '_');

export function django(site: AppSetup): Snippet {
  const q = quoter('python');
  const languages = site.locales.map((locale) => `(${q([locale.toLowerCase(), locale])})`);
  const code = `USE_I18N = True
LANGUAGE_CODE = ${q(site.source.toLowerCase())}
LANGUAGES = [${languages.join(', ')}]
LOCALE_PATHS = [BASE_DIR / "locale"]
MIDDLEWARE.insert(MIDDLEWARE.index("django.middleware.common.CommonMiddleware"), "django.middleware.locale.LocaleMiddleware")
`;
  return {
    packages: [],
    files: [{ path: site.entryPoints.find((path) => path.includes('settings')) ?? 'settings.py', code, merge: true }],
    usage:
      'Run manage.py compilemessages in the build. Then {% translate "Text" %}, or gettext("Text") from django.utils.translation.',
  };
}

export function laravel(site: AppSetup): Snippet {
  const q = quoter('php');
  const code = `<?php

namespace App\\Http\\Middleware;

class SetLocale
{
    public function handle($request, \\Closure $next)
    {
        app()->setLocale($request->getPreferredLanguage([${q(site.locales.map(underscored))}]));
        return $next($request);
    }
}
`;
  return {
    packages: [],
    files: [{ path: 'app/Http/Middleware/SetLocale.php', code }],
    usage: "Append SetLocale to the web middleware. Laravel reads lang/ itself. Then __('key', ['name' => $name]).",
  };
}

export function java(): Snippet {
  const code = `import java.text.MessageFormat;
import java.util.Locale;
import java.util.ResourceBundle;

public final class Messages {
  public static String get(Locale locale, String key, Object... arguments) {
    var control = ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);
    String text = ResourceBundle.getBundle("messages", locale, control).getString(key);
    return arguments.length == 0 ? text : new MessageFormat(text, locale).format(arguments);
  }
}
`;
  return {
    packages: [],
    files: [{ path: 'src/main/java/Messages.java', code }],
    usage:
      'Keep the strings in src/main/resources/messages_{locale}.properties. Then Messages.get(locale, "key", name).',
  };
}

export function spring(site: AppSetup): Snippet {
  const code = `spring.messages.basename=messages
spring.messages.fallback-to-system-locale=false
spring.web.locale=${underscored(site.source)}
`;
  return {
    packages: [],
    files: [{ path: 'src/main/resources/application.properties', code, merge: true }],
    usage: 'In Thymeleaf, th:text="#{key}". In code, messageSource.getMessage("key", arguments, locale).',
  };
}

export function swift(isSwiftUi: boolean): Snippet {
  const view = `import SwiftUI

struct Greeting: View {
    let name: String

    var body: some View {
        Text("Hello \\(name)")
    }
}
`;
  const plain = `import Foundation

func greeting(_ name: String) -> String {
    String(localized: "Hello \\(name)")
}
`;
  return {
    packages: [],
    files: [{ path: 'Greeting.swift', code: isSwiftUi ? view : plain }],
    usage:
      'Add a String Catalog to the target. Xcode puts each such text into Localizable.xcstrings, which LocaleOps translates.',
  };
}

export function android(isCompose: boolean): Snippet {
  const composable = `import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource

@Composable
fun Greeting(name: String) {
    Text(stringResource(R.string.greeting, name))
}
`;
  const plain = `import android.content.Context

fun greeting(context: Context, name: String): String = context.getString(R.string.greeting, name)
`;
  return {
    packages: [],
    files: [{ path: 'app/src/main/kotlin/Greeting.kt', code: isCompose ? composable : plain }],
    usage:
      'Put <string name="greeting">Hello %1$s</string> in res/values/strings.xml. LocaleOps proposes the other locales beside it.',
  };
}
