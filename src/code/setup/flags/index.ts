import { quoter } from '../quoting.ts';
import { RECIPES, type RecipeName } from '../recipes.ts';
import { type AppSetup, languageOf, literal, type Snippet } from '../snippet.ts';
import { flagAddresses } from './client.ts';
import { kotlin, swift } from './mobile-clients.ts';
import { go, java, php, python, ruby } from './server-clients.ts';
import { type FlagUse, flagUsage } from './usage.ts';

type FlagSnippet = Snippet & { tracking: string | null };

const CLIENTS = { python, ruby, php, go, java, swift, kotlin };

const WITH_REACT: readonly RecipeName[] = ['nextjs', 'nextjs-pages', 'next-intl', 'react', 'react-i18next', 'remix'];

/** The JavaScript that reads one flag, and the line that reports its success. */
export function scriptUsage({ type, name, params = [], event, value }: FlagUse, hasReact: boolean) {
  const read = hasReact ? { gate: 'useGate', config: 'useConfig', experiment: 'useExperiment' }[type] : `flags.${type}`;
  const defaults = `{ ${params.map((each) => `${literal(each)}: null`).join(', ')} }`;
  const line = {
    gate: `const enabled = ${read}(${literal(name)});`,
    config: `const setting = ${read}(${literal(name)}, null);`,
    experiment: `const { group, params } = ${read}(${literal(name)}${params.length > 0 ? `, ${defaults}` : ''});`,
  }[type];
  return {
    usage: hasReact ? line : `const flags = await flagsClient.forUser({ id: userId });\n${line}`,
    tracking: event
      ? `${hasReact ? '' : 'flags.'}track(${literal(event)}${value ? `, { value: ${value} }` : ''});`
      : null,
  };
}

function inScript(site: AppSetup, use: FlagUse, hasReact: boolean): FlagSnippet {
  const { js, jsx, typed } = languageOf(site);
  const client = `import { createFlags } from '@localeops/sdk/flags';

export const flagsClient = createFlags({
  url: ${literal(site.url)},
  i18nKey: ${literal(site.publicKey)},
  environment: ${literal(site.environment)},
});
`;
  const provider = `'use client';

${typed("import type { FlagsData } from '@localeops/sdk/flags';\n")}import { FlagsProvider } from '@localeops/sdk/flags/react';
${typed("import type { ReactNode } from 'react';\n")}
// Give it (await flagsClient.forUser({ id, locale })).data. The hooks and track come from the same entry as the provider.
export function WithFlags({ data, children }${typed(': { data: FlagsData; children: ReactNode }')}) {
  return <FlagsProvider flags={data}>{children}</FlagsProvider>;
}
`;
  return {
    packages: ['@localeops/sdk'],
    files: [
      { path: `${site.base}flags.${js}`, code: client },
      ...(hasReact ? [{ path: `${site.base}with-flags.${jsx}`, code: provider }] : []),
    ],
    ...scriptUsage(use, hasReact),
  };
}

/** The set-up for flags in a framework's language, and the code that reads one of them. */
export function flagSnippet(framework: RecipeName, site: AppSetup, use: FlagUse): FlagSnippet {
  const { language } = RECIPES[framework];
  if (language === 'typescript') return inScript(site, use, WITH_REACT.includes(framework));
  return { ...CLIENTS[language](flagAddresses(site), quoter(language)), ...flagUsage(language, use) };
}
