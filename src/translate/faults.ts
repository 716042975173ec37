import type { FindingCode } from '../catalog/finding.ts';
import { MAX_VALUE_BYTES } from '../catalog/limits.ts';
import { checkUnit, type Rules } from '../catalog/messages/check.ts';
import type { Form } from '../catalog/messages/types.ts';
import type { Gap, Values } from './types.ts';

export interface ValueFault {
  key: string;
  message: string;
  code?: FindingCode;
}

const NO_TEXT = /(?![\t\n])[\p{Cc}\p{Cs}\uFFFD]/gu;

function textFault({ source }: Form, value: string | undefined): string | undefined {
  if (value === undefined) return 'The reply holds no translation for it.';
  if (!value.trim()) return 'The translation is empty.';
  if (Buffer.byteLength(value) > MAX_VALUE_BYTES) return `The translation is over ${MAX_VALUE_BYTES} bytes.`;
  const stray = value.match(NO_TEXT)?.some((character) => !source.includes(character));
  return stray ? 'The translation holds a control character or a broken one.' : undefined;
}

/** The errors in a machine's values for a gap. Errors in plural forms that the locale already had are ignored. */
export function faultsOf(gap: Gap, locale: string, values: Values, rules: Rules): ValueFault[] {
  const faults = gap.forms.flatMap((form) => {
    const message = textFault(form, values.get(form.key));
    return message ? { key: form.key, message } : [];
  });
  if (faults.length > 0) return faults;
  const get = (key: string) => values.get(key) ?? gap.current.get(key);
  return checkUnit(gap.unit, locale, get, rules, { machine: true }).filter(
    ({ key, severity }) => severity === 'error' && (values.has(key) || !gap.current.has(key)),
  );
}

/** The glossary cannot know every inflection, so a miss is only a doubt, unless the config makes it an error. */
export const withoutDoubts = (faults: readonly ValueFault[], rules: Rules): ValueFault[] =>
  faults.filter(({ code }) => code !== 'glossary' || rules.checks.glossary === 'error');

export const describeFaults = (faults: readonly ValueFault[]): string =>
  [...new Set(faults.map(({ message }) => message))].join(' ');
