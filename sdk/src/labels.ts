import { allSyntaxes } from './format/all.ts';
import { icu } from './format/icu.ts';
import { addBundle, type Messages } from './format/messages.ts';
import { translate } from './format/translator.ts';
import type { Bundle, Translate, Variables } from './types.ts';

/** A locale's strings as plain JSON, which a server can hand to a browser. */
export interface LabelData {
  locale: string;
  bundles: readonly Bundle[];
  /** For dates. The default is the machine's. */
  timeZone?: string;
}

export interface Labels extends LabelData {
  t: Translate;
  /** Whether `t` finds a message or a plural group under this key. */
  has(key: string): boolean;
}

const SYNTAXES = allSyntaxes(icu);
const indexed = new WeakMap<Bundle, Messages>();

/** Bundles outlive requests, so each is indexed once. */
function messagesOf(bundle: Bundle): Messages {
  const messages = indexed.get(bundle) ?? new Map();
  if (!indexed.has(bundle)) addBundle(messages, bundle);
  indexed.set(bundle, messages);
  return messages;
}

/** Undefined for a key that no bundle has. Of two bundles with one key, the later counts. */
export function formatMessage(
  { bundles, timeZone }: LabelData,
  key: string,
  variables?: Variables,
  prepare?: (text: string) => string,
): string | undefined {
  const get = (name: string) => bundles.map((bundle) => messagesOf(bundle).get(name)).findLast(Boolean);
  return translate({ get }, { ...SYNTAXES, timeZone, prepare }, key, variables);
}

/** Labels from bundles that are at hand. Await `loadIcu(bundles)` first if ICU messages use skeletons. */
export function createLabels({ locale, bundles, timeZone }: LabelData): Labels {
  const data = { locale, bundles, timeZone };
  return {
    ...data,
    t: (key, variables) => formatMessage(data, key, variables) ?? key,
    has: (key) => formatMessage(data, key, { count: 2 }) !== undefined,
  };
}
