import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { canonicalLocale } from '../../catalog/locale.ts';
import { oncePer } from '../../catalog/once.ts';
import type { Dropped, EventRow } from '../../store/events/types.ts';
import type { LiveFlags } from '../live.ts';
import { attributeNames, type FlagEvent, hashAttributeOf, own } from '../schema.ts';

export const MOST_EVENTS_PER_BATCH = 5000;
export const EXPOSURE = 'Experiment Viewed';
const LONGEST_TEXT = 256;
const LARGEST_NUMBER = 1e15;
const SMALLEST_NUMBER = 1e-15;
const MOST_DROPPED_NAMES = 20;

type Fields = Record<string, unknown>;

const fields = z
  .custom<Fields>((value) => typeof value === 'object' && !Array.isArray(value), 'must be a JSON object')
  .nullish();
const id = z.union([z.string(), z.number()], 'must be text or a number').nullish();

/** What GrowthBook's tracking plugins send. Their other fields, such as the page's address, are not kept. */
export const batchSchema = z.array(
  z.object({
    event_name: z.string().min(1),
    properties_json: fields,
    context_json: fields,
    user_id: id,
    device_id: id,
  }),
  'The body must be a JSON array of events',
);

type Sent = z.output<typeof batchSchema>[number];

/** No event's name has a colon, so none can pass for an exposure. */
export const exposureName = (key: string): string => `exposure:${key}`;

const UNSTORABLE = /[\p{Cc}\p{Cs}]/u;
const isText = (value: unknown): value is string =>
  typeof value === 'string' && value.length <= LONGEST_TEXT && !UNSTORABLE.test(value);
const isNumber = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) <= LARGEST_NUMBER;
const idOf = (value: unknown) => (typeof value === 'number' ? String(value) : isText(value) && value ? value : null);

const locales = new LRUCache<string, string>({ max: 1000, memoMethod: (code) => canonicalLocale(code) ?? '' });
const localeOf = (code: unknown) => (typeof code === 'string' && code.length <= 35 ? locales.memo(code) : '');

/** What the flags declare, in the form that is quickest to look up. */
const declaredIn = oncePer((flags: LiveFlags) => {
  const running = Object.values(flags.experiments).flatMap((experiment) => {
    const { phase, status, groups } = experiment;
    const test = { groups: groups.map(({ name }) => name), attribute: hashAttributeOf(flags, experiment) };
    return phase && status === 'running' ? [[phase.key, test] as const] : [];
  });
  return {
    events: new Map(Object.entries(flags.events)),
    attributes: new Set(attributeNames(flags)),
    hashed: new Set(Object.values(flags.experiments).map((experiment) => hashAttributeOf(flags, experiment))),
    running: new Map(running),
  };
});

/** Keeps what the flags declare, and counts the rest. */
export function sortBatch(flags: LiveFlags, batch: readonly Sent[]): { rows: EventRow[]; dropped: Dropped[] } {
  const declared = declaredIn(flags);
  const dropped = new Map<string, Dropped>();

  function drop(kind: Dropped['kind'], given: unknown): undefined {
    const isListed = isText(given) && (dropped.size < MOST_DROPPED_NAMES || dropped.has(`${kind} ${given}`));
    const name = isListed ? given : '(others)';
    const entry = dropped.get(`${kind} ${name}`) ?? { kind, name, count: 0 };
    entry.count++;
    dropped.set(`${kind} ${name}`, entry);
  }

  /** As text, so that the number 7 and the text "7" are one user. */
  function attributesOf({ context_json: context, user_id: user, device_id: device }: Sent) {
    const kept: Record<string, string | undefined> = {};
    for (const name in context) {
      const value = context[name];
      if (name === 'locale' || value === null) continue;
      const text = typeof value === 'boolean' ? String(value) : idOf(value);
      if (text !== null && declared.attributes.has(name)) kept[name] = text;
      else drop('attribute', name);
    }
    // The plugins move these attributes out of the context, and send the last three all as `device_id`.
    const [userId, deviceId] = [idOf(user) ?? undefined, idOf(device) ?? undefined];
    if (userId) kept.user_id ??= userId;
    if (deviceId && declared.hashed.has('device_id')) kept.device_id ??= deviceId;
    if (deviceId && declared.hashed.has('anonymous_id')) kept.anonymous_id ??= deviceId;
    if (kept.id === undefined) return { id: deviceId ?? userId ?? null, rest: kept };
    const { id, ...rest } = kept;
    return { id, rest };
  }

  function propertiesOf({ event_name: event, properties_json: given }: Sent, { properties: types }: FlagEvent) {
    let numbers: Fields | undefined;
    let others: Fields | undefined;
    for (const name in given) {
      const value = given[name];
      if (value === null) continue;
      const isDeclared = types[name] === typeof value;
      if (isDeclared && isNumber(value))
        numbers = { ...numbers, [name]: Math.abs(value) < SMALLEST_NUMBER ? 0 : value };
      else if (isDeclared && (typeof value === 'boolean' || isText(value))) others = { ...others, [name]: value };
      else drop('property', `${event}.${name}`);
    }
    return [jsonOf(numbers), jsonOf(others)] as const;
  }

  function exposureRow(sent: Sent): EventRow | undefined {
    const { experimentId: key, variationId: variation, hashValue } = sent.properties_json ?? {};
    // The holdout is in no experiment, so its exposures are expected and of no use.
    if (typeof key === 'string' && key.startsWith('holdout:')) return undefined;
    const test = typeof key === 'string' ? declared.running.get(key) : undefined;
    const named = idOf(variation) ?? '';
    const group = test?.groups.includes(named) ? named : /^\d+$/.test(named) ? test?.groups[Number(named)] : undefined;
    if (!test || !group) return drop('exposure', key);
    const { id: sentId, rest } = attributesOf(sent);
    const unit = idOf(hashValue) ?? (test.attribute === 'id' ? sentId : own(rest, test.attribute));
    if (!unit) return drop('no_id', key);
    const id = test.attribute === 'id' ? unit : sentId;
    if (test.attribute !== 'id') rest[test.attribute] = unit;
    return [exposureName(String(key)), id, group, localeOf(sent.context_json?.locale), null, null, jsonOf(rest)];
  }

  function eventRow(sent: Sent): EventRow | undefined {
    const event = declared.events.get(sent.event_name);
    if (!event) return drop('event', sent.event_name);
    const { id, rest } = attributesOf(sent);
    if (id === null && ![...declared.hashed].some((name) => Object.hasOwn(rest, name)))
      return drop('no_id', sent.event_name);
    return [sent.event_name, id, null, localeOf(sent.context_json?.locale), ...propertiesOf(sent, event), jsonOf(rest)];
  }

  const rows: EventRow[] = [];
  for (const sent of batch) {
    const row = sent.event_name === EXPOSURE ? exposureRow(sent) : eventRow(sent);
    if (row) rows.push(row);
  }
  return { rows, dropped: [...dropped.values()] };
}

function jsonOf(values: Fields | undefined): string | null {
  for (const _ in values) return JSON.stringify(values);
  return null;
}
