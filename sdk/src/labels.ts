import { setup } from './format/installed.ts';
import { keyless } from './format/keyless.ts';
import { addBundle, knownLocale, type Messages } from './format/messages.ts';
import { translate } from './format/translator.ts';
import { keylessKey } from './keyless.ts';
import type { Bundle, Translate, Variables } from './types.ts';

/** A locale's strings as plain JSON, which a server can hand to a browser. */
export interface LabelData {
  locale: string;
  bundles: readonly Bundle[];
  /** For dates. The default is the machine's. */
  timeZone?: string;
  /** Set by the flags entry, and not part of the JSON. */
  reword?: Reword;
}

/** Gives the key to show in place of the one that the code asks for. */
export type Reword = (key: string, labels: LabelData, variables?: Variables) => string;

export interface Labels extends LabelData {
  t: Translate;
  /** Whether `t` finds a message or a plural group under this key. */
  has(key: string): boolean;
}

const indexed = new WeakMap<Bundle, Messages>();

/** Bundles outlive requests, so each is indexed once. */
function messagesOf(bundle: Bundle): Messages {
  const messages = indexed.get(bundle) ?? new Map();
  if (!indexed.has(bundle)) addBundle(messages, bundle);
  indexed.set(bundle, messages);
  return messages;
}

/** A variable as ICU writes it, which no named key holds. */
const VARIABLE = /(?:^|[^{%$])\{ *[\p{L}\d_]+ *[,}]/u;

/**
 * Undefined for a key that no bundle has, unless the key is a keyless message, which then stands for itself. Of two
 * bundles with one key, the later counts.
 */
export function formatMessage(
  labels: LabelData,
  asked: string,
  variables?: Variables,
  prepare?: (text: string) => string,
  isKeyless = VARIABLE.test(asked),
): string | undefined {
  const { locale, bundles, timeZone } = labels;
  const key = labels.reword?.(asked, labels, variables) ?? asked;
  const find = (name: string) => bundles.map((bundle) => messagesOf(bundle).get(name)).findLast(Boolean);
  const inCode = isKeyless ? ({ text: key, locale: knownLocale(locale), syntax: 'icu' } as const) : undefined;
  const own = find(keylessKey(key, Object(variables).context)) ?? find(key) ?? inCode;
  const formatters = { ...setup.formatters, ...(isKeyless && { icu: keyless, plain: keyless }) };
  const get = (name: string) => (name === key ? own : find(name));
  return translate({ get }, { ...setup, formatters, timeZone, prepare }, key, variables);
}

/** Labels that format with the syntaxes that are loaded. */
export function labelsOf({ locale, bundles, timeZone, reword }: LabelData): Labels {
  const plain = { locale, bundles, timeZone };
  const data = reword ? { ...plain, reword } : plain;
  return {
    ...data,
    t: (key: string, variables?: Variables) => formatMessage(data, key, variables) ?? key,
    has: (key) => formatMessage(plain, key, { count: 2 }, undefined, false) !== undefined,
  };
}
