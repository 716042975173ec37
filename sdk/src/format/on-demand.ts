// What a browser has in place of installed.ts: ICU, and each other syntax once a bundle is written in one.
import type { Bundle, Syntax } from '../types.ts';
import { icu } from './icu.ts';
import { plain } from './plain.ts';
import type { Setup } from './translator.ts';

export const setup: Setup = { formatters: { icu, plain: plain(icu) } };

let hasFailed = false;

export function loadSyntaxes(bundles: readonly Bundle[]): Promise<unknown> | undefined {
  if (hasFailed || setup.otherForm) return undefined;
  const names = bundles.flatMap(({ syntax, syntaxes = {}, strings }) => {
    const own = [syntax ?? 'icu', ...Object.keys(syntaxes)];
    const isLegacy = own.includes('i18next') && Object.keys(strings).some((key) => /_(?:plural|0)$/.test(key));
    return isLegacy ? 'legacy' : own.filter((name) => !setup.formatters[name as Syntax]);
  });
  if (names.length === 0) return undefined;
  const are = (group: RegExp) => names.every((name) => group.test(name));
  const add = (formatters: object) => Object.assign(setup.formatters, formatters);
  const loading = are(/i18next/)
    ? import('./i18next.ts').then(add)
    : are(/chrome|hugo|printf|rails|vue/)
      ? import('./small.ts').then(add)
      : import('./all.ts').then(({ allSyntaxes }) => Object.assign(setup, allSyntaxes(icu)));
  return loading.catch(() => {
    hasFailed = true;
  });
}
