import { UserError } from '../../catalog/errors.ts';
import type { SyntaxName } from '../../catalog/messages/types.ts';
import { type AppCode, type CodeSelection, isUnder } from '../app-code.ts';
import type { Destination } from '../destination.ts';
import { jsonManifest } from '../detect/manifests.ts';
import { detectStack } from '../detect/stack.ts';
import { appFolders, folderOf } from '../templates/table.ts';
import { DEFAULT_STRATEGY, STYLES, type Strategy } from '../wrap/strategies.ts';

const FRAMEWORKS = ['nextjs', 'vue', 'react', 'svelte', 'angular', 'rails', 'django'] as const;
const ALIASES = new Map([
  ['next', 'nextjs'],
  ['next.js', 'nextjs'],
  ['nuxt', 'vue'],
  ['sveltekit', 'svelte'],
  ['react-native', 'react'],
]);
const LIBRARIES: Record<string, Strategy> = {
  '@localeops/sdk': 'sdk',
  'next-intl': 'next-intl',
  'react-i18next': 'react-i18next',
  'next-i18next': 'react-i18next',
  'svelte-i18n': 'svelte-i18n',
  '@inlang/paraglide-js': 'paraglide',
  '@ngx-translate/core': 'ngx-translate',
  '@jsverse/transloco': 'transloco',
  '@ngneat/transloco': 'transloco',
};
/** The first is for an app that depends on none of them. */
const FITS: Record<App['framework'], readonly [Strategy, ...Strategy[]]> = {
  nextjs: ['sdk', 'keyless', 'next-intl', 'react-i18next'],
  react: ['sdk', 'keyless', 'react-i18next'],
  vue: ['vue-i18n'],
  svelte: ['svelte-i18n', 'paraglide'],
  angular: ['angular-i18n', 'ngx-translate', 'transloco'],
  rails: ['rails'],
  django: ['django'],
};

export type CodemodOptions = CodeSelection & { framework?: string; strategy?: Strategy | typeof DEFAULT_STRATEGY };

export interface App {
  /** The nearest folder with a manifest, such as a package.json or a Gemfile. */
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
  if (names[0]) throw unsupported(names[0], `It rewrites ${FRAMEWORKS.join(', ')}.`);
  throw unsupported(
    'A project whose manifest names no known framework',
    "Run it in the app's folder, or name the framework.",
  );
}

function strategyOf(asked: Strategy | undefined, framework: App['framework'], libraries: readonly string[]): Strategy {
  const fitting = FITS[framework];
  if (asked && !fitting.includes(asked))
    throw unsupported(`${asked} in a ${framework} app`, `Give the strategy ${fitting.join(' or ')}.`);
  const present = libraries.map((name) => LIBRARIES[name]).find((each) => each && fitting.includes(each));
  const chosen = asked ?? present ?? (fitting[0] === 'sdk' ? undefined : fitting[0]);
  const other = libraries.find((name) => /^(?:react-intl|@lingui\/core)$/.test(name));
  if (!chosen && other)
    throw unsupported(`Writing calls for ${other}`, 'To add the LocaleOps SDK beside it, give the strategy sdk.');
  return chosen ?? 'sdk';
}

export function appOf(code: AppCode, input: CodemodOptions): App {
  const folder = appFolders(code).find((each) => isUnder(each, code.folder)) ?? '';
  const files = folderOf(code, folder);
  const stack = detectStack(files);
  const framework = frameworkOf(input.framework, stack.frameworks);
  const { dependencies, devDependencies } = jsonManifest(files, 'package.json');
  if (framework === 'vue' && /^\D*2\./.test(String(dependencies.vue ?? devDependencies.vue)))
    throw unsupported('Vue 2', 'It writes calls for Vue 3.');
  const strategy = strategyOf(
    input.strategy === DEFAULT_STRATEGY ? undefined : input.strategy,
    framework,
    stack.i18n_libraries,
  );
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
