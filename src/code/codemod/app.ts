import { posix } from 'node:path';
import { UserError } from '../../catalog/errors.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import type { AppCode, CodeSelection } from '../app-code.ts';
import type { Destination } from '../destination.ts';
import { jsonManifest } from '../detect/manifests.ts';
import { detectStack } from '../detect/stack.ts';
import type { CodeFile } from '../syntax/file.ts';
import { isSdk, STYLES, type Strategy } from '../wrap/strategies.ts';

const FRAMEWORKS = ['nextjs', 'vue', 'react'] as const;
const ALIASES = new Map([
  ['next', 'nextjs'],
  ['next.js', 'nextjs'],
  ['nuxt', 'vue'],
  ['react-native', 'react'],
]);
const LIBRARIES: Record<string, Strategy> = {
  '@localeops/sdk': 'sdk',
  'next-intl': 'next-intl',
  'react-i18next': 'react-i18next',
  'next-i18next': 'react-i18next',
};
const FITS: Record<App['framework'], readonly Strategy[]> = {
  nextjs: ['sdk', 'keyless', 'next-intl', 'react-i18next'],
  react: ['sdk', 'keyless', 'react-i18next'],
  vue: ['vue-i18n'],
};

export type CodemodOptions = CodeSelection & { framework?: string; strategy?: Strategy };

export interface App {
  /** The nearest folder with a package.json. */
  folder: string;
  framework: (typeof FRAMEWORKS)[number];
  strategy: Strategy;
  /** Its tsconfig.json or jsconfig.json. */
  settings?: string;
}

const unsupported = (subject: string, fix: string) =>
  new UserError('invalid_input', `${subject} is not supported by the codemod. ${fix}`);

function frameworkOf(asked: string | undefined, detected: readonly string[]): App['framework'] {
  const names = (asked ? [asked.toLowerCase()] : detected).map((name) => ALIASES.get(name) ?? name);
  const framework = FRAMEWORKS.find((each) => names.includes(each));
  if (framework) return framework;
  if (names[0]) throw unsupported(names[0], 'It rewrites react, nextjs and vue.');
  throw unsupported(
    'A project with no React, Next.js or Vue in its package.json',
    "Run it in the app's folder, or name the framework.",
  );
}

function strategyOf(asked: Strategy | undefined, framework: App['framework'], libraries: readonly string[]): Strategy {
  const fitting = FITS[framework];
  if (asked && !fitting.includes(asked))
    throw unsupported(`${asked} in a ${framework} app`, `Give the strategy ${fitting.join(' or ')}.`);
  const present = libraries.map((name) => LIBRARIES[name]).find((each) => each && fitting.includes(each));
  const chosen = asked ?? present ?? (framework === 'vue' ? 'vue-i18n' : undefined);
  const other = libraries.find((name) => /^(?:react-intl|@lingui\/core)$/.test(name));
  if (!chosen && other)
    throw unsupported(`Writing calls for ${other}`, 'To add the LocaleOps SDK beside it, give the strategy sdk.');
  return chosen ?? 'sdk';
}

export function appOf(code: AppCode, input: CodemodOptions): App {
  const has = (folder: string, path: string) => code.paths.includes(posix.join(folder, path));
  let folder = code.folder;
  while (folder && !has(folder, 'package.json')) folder = folder.replace(/\/?[^/]*$/, '');
  const files = {
    has: (path: string) => has(folder, path),
    read: (path: string) => code.read(posix.join(folder, path))?.text,
  };
  const stack = detectStack(files);
  const framework = frameworkOf(input.framework, stack.frameworks);
  const { dependencies, devDependencies } = jsonManifest(files, 'package.json');
  if (framework === 'vue' && /^\D*2\./.test(String(dependencies.vue ?? devDependencies.vue)))
    throw unsupported('Vue 2', 'It writes calls for Vue 3.');
  const strategy = strategyOf(input.strategy, framework, stack.i18n_libraries);
  return { folder, framework, strategy, settings: files.read('tsconfig.json') ?? files.read('jsconfig.json') };
}

/** The syntax to write in, which both the library and the source file must take. */
export function syntaxFor(strategy: Strategy, { syntax, isSyntaxOpen, path }: Destination): SyntaxName {
  const { syntaxes } = STYLES[strategy];
  if (syntaxes.includes(syntax)) return syntax;
  // A file whose only sign is {name} is taken for ICU or plain text, though next-intl and vue-i18n both read it.
  const hasOnlyNames = syntax === 'icu' || syntax === 'plain';
  if (isSyntaxOpen || (hasOnlyNames && strategy !== 'react-i18next')) return syntaxes[0];
  const fix = `Set its syntax in localeops.yml to ${syntaxes.join(' or ')}, or give another strategy.`;
  throw new UserError(
    'invalid_config',
    `${path} is in the ${syntax} syntax, in which no message for ${strategy} can be written. ${fix}`,
  );
}

type Step = [sign: RegExp, advice: string];

const PROVIDER: Step = [
  /<I18nProvider\b/,
  'No file renders <I18nProvider>. Install @localeops/sdk and add it, as docs/sdk.md shows.',
];

const SETUP: Record<Strategy, Step[]> = {
  sdk: [PROVIDER],
  keyless: [PROVIDER],
  'next-intl': [
    [/\bNextIntlClientProvider\b/, 'No file renders <NextIntlClientProvider>, which client components need.'],
  ],
  'react-i18next': [
    [
      /escapeValue|appWithTranslation/,
      "Set i18next up with interpolation: { escapeValue: false }, or values such as O'Neil are escaped twice.",
    ],
  ],
  'vue-i18n': [
    [
      /\bcreateI18n\b|@nuxtjs\/i18n/,
      'No file calls createI18n. Install vue-i18n and add it to the app, as docs/code.md shows.',
    ],
  ],
};

const STATIC = /\boutput: *['"]export['"]|\bexport const dynamic *= *['"](?:error|force-static)['"]/;

export function setupNeeded(strategy: Strategy, { chunk }: Destination, files: readonly CodeFile[]): string[] {
  const lacking = SETUP[strategy]
    .filter(([sign]) => !files.some(({ text }) => sign.test(text)))
    .map(([, advice]) => advice);
  if (!isSdk(strategy)) return lacking;
  const fixed = files.find(({ text }) => STATIC.test(text));
  return [
    ...lacking,
    ...(chunk === 'index' ? [] : [`The app must load the chunk ${chunk} wherever these components are.`]),
    ...(fixed
      ? [`${fixed.path} makes pages static, and getT() reads the request. Call setLocale in each such page.`]
      : []),
  ];
}
