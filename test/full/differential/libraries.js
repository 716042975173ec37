import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';

const require = createRequire(import.meta.url);
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Each renderer takes [text, locale, values, tags] cases, and gives the text shown for each, or null where it fails. */
const inProcess = (render) => (cases) =>
  cases.map((each) => {
    try {
      return render(...each);
    } catch {
      return null;
    }
  });

const program =
  (command, ...args) =>
  (cases) =>
    JSON.parse(
      execFileSync(command, args, {
        input: JSON.stringify(cases),
        maxBuffer: 2 ** 28,
        env: { ...process.env, GOPROXY: 'off' },
      }),
    );

const fail = (error) => {
  throw error;
};
const asFunctions = (tags) => Object.fromEntries(tags.map((tag) => [tag, (children) => [children].flat().join('')]));

function formatjs(ignoreTag) {
  const { IntlMessageFormat } = require('intl-messageformat');
  return inProcess((text, locale, values, tags) =>
    String(new IntlMessageFormat(text, locale, undefined, { ignoreTag }).format({ ...values, ...asFunctions(tags) })),
  );
}

function nextIntl() {
  const { createTranslator } = require('use-intl/core');
  return inProcess((key, locale, values, tags) =>
    createTranslator({ locale, messages: { key }, onError: fail }).markup('key', { ...values, ...asFunctions(tags) }),
  );
}

function messageformat() {
  const MessageFormat = require('@messageformat/core');
  return inProcess((text, locale, values) =>
    String(new MessageFormat(locale, { requireAllArguments: true }).compile(text)(values)),
  );
}

function i18next(name) {
  const instance = require(name).createInstance();
  const options = {
    initImmediate: false,
    initAsync: false,
    showSupportNotice: false,
    interpolation: { escapeValue: false },
  };
  instance.init({ lng: 'en', resources: {}, missingInterpolationHandler: fail, ...options });
  return inProcess((defaultValue, _, replace) => instance.t('key', { defaultValue, replace }));
}

/** vue-i18n shows nothing for a name that has no value, so such a name is made to fail. */
function vue() {
  const { compile, createMessageContext } = require('@intlify/core-base');
  return inProcess((text, locale, values) => {
    const message = compile(text, { locale, key: text, warnHtmlMessage: false, onError: fail });
    const context = createMessageContext({
      locale,
      named: values,
      pluralIndex: values.count,
      messages: () => () => 'linked',
    });
    return message({ ...context, named: (name) => values[name] ?? fail(name), list: fail });
  });
}

function vue8() {
  const VueI18n = require('vue-i18n-8');
  // It needs Vue only to watch its messages.
  VueI18n.install(
    Object.assign(
      function Vue({ data }) {
        Object.assign(this, data);
      },
      { version: '2.7.0', config: { optionMergeStrategies: {} }, mixin() {}, directive() {}, component() {} },
    ),
  );
  const { formatter } = new VueI18n({});
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  return inProcess((text, _, values) => {
    const parts = formatter.interpolate(text, values);
    return parts.includes(undefined) ? null : parts.join('');
  });
}

function polyglot() {
  const { transformPhrase } = require('node-polyglot');
  return inProcess((text, locale, { count, ...values }) =>
    transformPhrase(text, { ...values, smart_count: count }, locale),
  );
}

function banana() {
  const Banana = require('banana-i18n');
  return inProcess((key, locale, values) =>
    new Banana(locale, { messages: { key } }).i18n('key', ...Object.values(values)),
  );
}

function vscode() {
  const { t } = require('@vscode/l10n');
  return inProcess((text, _, values) => t(text, values));
}

const numbered = (write) => (name, names) => write(names.indexOf(name) + 1);
/** Translations have tags that `t()` leaves for `<Trans>`, where one that the source lacks or that is unpaired shows as text. */
const I18NEXT = { sets: ['frigate', 'excalidraw'], marks: /[{}]/g, components: /<\/?\w+>/g };
const ICU = { sets: ['mastodon JSON'], marks: /[{}]/g };

/**
 * `sets` are the corpus sets that a library is fed. With `spell`, they are Mastodon's Rails files, with each placeholder
 * written in the library's way, and plural forms joined by `separator`. `marks` are what is left of a broken placeholder.
 */
export const LIBRARIES = {
  'react-intl': { ...ICU, start: () => formatjs(false) },
  'next-intl': { ...ICU, start: nextIntl },
  'svelte-i18n': { ...ICU, start: () => formatjs(true) },
  'ngx-translate-icu': { ...ICU, start: messageformat },
  'symfony-icu': { ...ICU, start: () => program('php', here('oracle.php'), 'symfony-icu') },
  'i18next@26': { ...I18NEXT, start: () => i18next('i18next') },
  'i18next@20': { ...I18NEXT, start: () => i18next('i18next-20') },
  rails: { sets: ['mastodon YAML'], marks: /[{}]|%</g, start: () => program('ruby', here('oracle.rb')) },
  symfony: { sets: ['wallabag'], marks: /[%{}]|Inf\[/g, start: () => program('php', here('oracle.php'), 'symfony') },
  'vue-i18n@11': { spell: (name) => `{${name}}`, separator: ' | ', marks: /[{}]/g, start: vue },
  'vue-i18n@8': { spell: (name) => `{${name}}`, marks: /[{}]/g, start: vue8 },
  polyglot: {
    spell: (name) => `%{${name.replace(/^count$/, 'smart_count')}}`,
    separator: ' |||| ',
    marks: /[{}]/g,
    start: polyglot,
  },
  laravel: {
    spell: (name) => `:${name}`,
    separator: '|',
    marks: /:[A-Za-z_]|¤[A-Za-z\d_]/g,
    start: () => program('php', here('oracle.php'), 'laravel'),
  },
  // This is banana-i18n, which throws on a lone $, { or <. MediaWiki itself shows them, so they are no errors.
  mediawiki: { agreement: 0.93, spell: numbered((n) => `$${n}`), marks: /[${}]/g, start: banana },
  vscode: { spell: (name) => `{${name}}`, marks: /[{}]/g, start: vscode },
  'go-fmt': {
    spell: numbered((n) => `%[${n}]s`),
    marks: /%/g,
    start: () => program('go', 'run', here('oracle.go'), 'fmt'),
  },
  'go-i18n': {
    spell: (name) => `{{.${name}}}`,
    marks: /[{}]/g,
    start: () => program('go', 'run', here('oracle.go'), 'template'),
  },
};
