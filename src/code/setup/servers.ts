// Servers that read released bundles into their platform's own i18n library. LOCALEOPS_URL overrides the address.
import { quoter } from './quoting.ts';
import type { AppSetup, Snippet } from './snippet.ts';

const settings = ({ url }: AppSetup) => ({ LOCALEOPS_URL: url });

export function python(site: AppSetup): Snippet {
  const q = quoter('python');
  const code = `import functools
import gettext
import json
import os
import urllib.parse
import urllib.request

CDN = os.environ.get("LOCALEOPS_URL", ${q(site.url)}) + ${q(`/cdn/${site.publicKey}`)}
CHUNKS = [${q(site.chunks)}]


class Released(gettext.NullTranslations):
    def __init__(self, locale):
        super().__init__()
        self.strings = {}
        for chunk in CHUNKS:
            path = urllib.parse.quote(f"{locale}:${site.environment}/{chunk}.json", safe=":/")
            with urllib.request.urlopen(f"{CDN}/{path}?fallback=1", timeout=10) as response:
                self.strings.update(json.load(response)["strings"])

    def gettext(self, message):
        return self.strings.get(message, message)


translations = functools.lru_cache(maxsize=None)(Released)
`;
  return {
    packages: [],
    files: [{ path: 'i18n.py', code }],
    usage: `_ = translations(${q(site.source)}).gettext. Then _("key"). translations.cache_clear() takes a new release.`,
    env: settings(site),
  };
}

export function ruby(site: AppSetup, path = 'i18n_setup.rb'): Snippet {
  const q = quoter('ruby');
  const code = `require 'erb'
require 'i18n'
require 'json'
require 'net/http'

module LocaleOps
  CDN = ENV.fetch('LOCALEOPS_URL', ${q(site.url)}) + ${q(`/cdn/${site.publicKey}`)}
  LOCALES = [${q(site.locales)}].freeze
  CHUNKS = [${q(site.chunks)}].freeze

  # Puts the released strings over those of the app's files, which stay in use while the service is down.
  def self.load_release
    I18n.backend.eager_load!
    LOCALES.product(CHUNKS) do |locale, chunk|
      path = "#{locale}:${site.environment}/#{ERB::Util.url_encode(chunk)}.json"
      response = Net::HTTP.get_response(URI("#{CDN}/#{path}?format=nested"))
      response.value
      I18n.backend.store_translations(locale, JSON.parse(response.body))
    end
  rescue StandardError => e
    warn "LocaleOps: #{e.message}"
  end
end
`;
  return {
    packages: ['i18n'],
    files: [{ path, code }],
    usage: `Call LocaleOps.load_release at start-up. Then I18n.t('key', name: name, locale: ${q(site.source)}).`,
    env: settings(site),
  };
}

export function rails(site: AppSetup): Snippet {
  const plain = ruby(site, 'config/initializers/localeops.rb');
  const hook = '\nRails.application.config.after_initialize { LocaleOps.load_release }\n';
  return {
    ...plain,
    packages: [],
    files: plain.files.map((file) => ({ ...file, code: file.code + hook })),
    usage:
      "In a view, <%= t('key', name: name) %>. Rails reads config/locales itself, so this file is needed only for releases between deploys.",
  };
}

export function php(site: AppSetup): Snippet {
  const q = quoter('php');
  const code = `<?php

use Symfony\\Component\\Translation\\Loader\\ArrayLoader;
use Symfony\\Component\\Translation\\Translator;

function localeops_translator(string $locale): Translator
{
    $cdn = (getenv('LOCALEOPS_URL') ?: ${q(site.url)}) . ${q(`/cdn/${site.publicKey}`)};
    $translator = new Translator($locale);
    $translator->addLoader('array', new ArrayLoader());
    foreach ([${q(site.chunks)}] as $chunk) {
        $path = rawurlencode($locale) . ${q(`:${site.environment}/`)} . rawurlencode($chunk);
        $bundle = json_decode((string) file_get_contents("$cdn/$path.json?fallback=1"), true, 512, JSON_THROW_ON_ERROR);
        $translator->addResource('array', $bundle['strings'], $locale);
    }
    return $translator;
}
`;
  return {
    packages: ['symfony/translation'],
    files: [{ path: 'i18n.php', code }],
    usage: `$translator = localeops_translator(${q(site.source)}). Then $translator->trans('key', ['%name%' => $name]). Cache it between requests.`,
    env: settings(site),
  };
}

export function go(site: AppSetup): Snippet {
  const q = quoter('go');
  const code = `package main

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

func loadBundle() (*i18n.Bundle, error) {
	host := os.Getenv("LOCALEOPS_URL")
	if host == "" {
		host = ${q(site.url)}
	}
	bundle := i18n.NewBundle(language.Make(${q(site.source)}))
	for _, locale := range []string{${q(site.locales)}} {
		for _, chunk := range []string{${q(site.chunks)}} {
			path := locale + ${q(`:${site.environment}/`)} + url.PathEscape(chunk)
			response, err := http.Get(host + ${q(`/cdn/${site.publicKey}/`)} + path + ".json?format=nested")
			if err != nil {
				return nil, err
			}
			body, err := io.ReadAll(response.Body)
			response.Body.Close()
			if err != nil || response.StatusCode != http.StatusOK {
				return nil, fmt.Errorf("cannot load %s: %s", path, response.Status)
			}
			if _, err := bundle.ParseMessageFileBytes(body, locale+".json"); err != nil {
				return nil, err
			}
		}
	}
	return bundle, nil
}
`;
  return {
    packages: ['github.com/nicksnyder/go-i18n/v2'],
    files: [{ path: 'i18n.go', code }],
    usage: `localizer := i18n.NewLocalizer(bundle, ${q(site.source)}). Then localizer.Localize(&i18n.LocalizeConfig{MessageID: "key"}).`,
    env: settings(site),
  };
}
