import { must, storedFor } from './rule.js';
import { isItem, messageOf } from './view.js';

/** A key that the service shows. Now and then it is one that only a translation still has, such as an old name. */
function someKey({ lastRead, source }, dice, locale) {
  const from = dice.chance(0.15) ? lastRead.strings[locale] : lastRead.strings.en;
  const key = dice.pick(Object.keys(from).filter((each) => !isItem(each) || (locale !== 'en' && each in source)));
  return { key, source: lastRead.strings.en[key] ?? from[key] };
}

const someLocale = ({ lastRead }, dice) => dice.pick(lastRead.config.locales);

/** Whether the service took it. It may refuse, and then nothing was promised. */
async function isTaken({ product }, method, path, body) {
  const { status, body: answer } = await product.api.request(method, path, body);
  must(status < 500, 'no request fails', answer);
  return status < 300 && !(answer.errors?.length > 0);
}

const bulk = (line, locale) => `/v1/profiles/${line.profile(locale)}/keys/bulk`;

/** What people do through the API. Polish is never published or rolled back. */
export const EDITORS = {
  edit: [
    12,
    async (world, line, dice) => {
      const locale = dice.chance(0.15) ? 'en' : someLocale(line, dice);
      const { key, source } = someKey(line, dice, locale);
      if (!key) return undefined;
      const value = dice.valueFor('editor', source);
      if (!(await isTaken(world, 'POST', bulk(line, locale), { keys: [{ key, value }], upsert: true })))
        return undefined;
      line.wrote({ locale, key, value, by: 'editor' }, line.lastRead);
      return `${locale} ${key} = ${value}`;
    },
  ],
  setBack: [
    3,
    async (world, line, dice) => {
      const stored = await storedFor(world.product, line);
      const isPlain = ({ key, value }, locale) =>
        !isItem(key) &&
        key in line.lastRead.strings.en &&
        line.pending.some((write) => write.locale === locale && write.value === value && !write.undoes);
      const edits = Object.entries(stored).flatMap(([locale, { keys }]) =>
        keys.filter((key) => key.base !== null && isPlain(key, locale)).map((key) => ({ ...key, locale })),
      );
      const { locale, key, base: value, value: undoes } = dice.pick(edits) ?? {};
      if (!key || !(await isTaken(world, 'PATCH', world.product.api.keyPath(line.profile(locale), key), { value })))
        return undefined;
      line.wrote({ locale, key, value, undoes, by: 'editor' }, line.lastRead);
      return `${locale} ${key} = ${value}`;
    },
  ],
  deleteKey: [
    2,
    async (world, line, dice) => {
      const locale = someLocale(line, dice);
      const { key } = someKey(line, dice, locale);
      if (!key || isItem(key)) return undefined;
      const { body } = await world.product.api.request('DELETE', bulk(line, locale), { keys: [key] });
      if (!body.deleted) return undefined;
      line.replace(locale, key, line.lastRead);
      return `${locale} ${key}`;
    },
  ],
  submitDraft: [
    5,
    async (world, line, dice) => {
      const locale = someLocale(line, dice);
      const { key, source } = someKey(line, dice, locale);
      if (!key) return undefined;
      const value = dice.valueFor('drafter', source);
      const { id } = await world.product.api.post('/v1/drafts', {
        source: line.profile('en'),
        target: line.profile(locale),
      });
      if (!(await isTaken(world, 'PATCH', `/v1/drafts/${id}/keys/${key}`, { value }))) return undefined;
      if (!(await isTaken(world, 'POST', `/v1/drafts/${id}/submit`))) return undefined;
      line.wrote({ locale, key, value, by: 'drafter' }, line.lastRead);
      return `${locale} ${key} = ${value}`;
    },
  ],
  ask: [
    2,
    async (world, line) =>
      (await isTaken(world, 'POST', '/v1/retranslate', { environment: line.environment })) && 'for all',
  ],
  resolve: [
    4,
    async (world, line, dice) => {
      const stored = Object.entries(await storedFor(world.product, line));
      const open = stored.flatMap(([locale, { conflicts }]) => conflicts.map((conflict) => ({ ...conflict, locale })));
      const nameOf = ({ locale, key, hosted }) => `${locale} ${key} ${hosted}`;
      const conflict = dice.pick(open.sort((one, other) => nameOf(one).localeCompare(nameOf(other))));
      const action = dice.pick(['restore', 'dismiss']);
      if (!conflict || !(await isTaken(world, 'POST', `/v1/conflicts/${conflict.id}/resolve`, { action })))
        return undefined;
      const { locale, key, hosted: value } = conflict;
      const isOwn = (write) =>
        write.locale === locale && (write.undoes ? messageOf(write.key) === messageOf(key) : write.value === value);
      const wasPending = line.pending.find((write) => isOwn(write) && !write.undoes);
      line.end(isOwn);
      // Where the service shows no source, the value still stands for what it was written for.
      const view = key in line.lastRead.strings.en ? line.lastRead : { slotOf: () => wasPending.slot };
      if (action === 'restore' && wasPending) line.wrote({ locale, key, value, by: 'editor' }, view);
      else if (action === 'restore') line.replace(locale, key, line.lastRead);
      return `${action} ${nameOf(conflict)}`;
    },
  ],
  publish: [
    3,
    async (world, line) => {
      for (const { value } of (await storedFor(world.product, line)).fr.keys) line.mayBeLive.add(`fr ${value}`);
      return (await isTaken(world, 'POST', `/v1/profiles/${line.profile('fr')}/publish`)) && 'French';
    },
  ],
  rollBack: [
    2,
    async (world, line, dice) => {
      const path = `/v1/profiles/${line.profile('fr')}`;
      const releases = await world.product.api.list(`${path}/releases`);
      const back = dice.chance(0.5) ? dice.below(releases.length) : undefined;
      const isDone = await isTaken(world, 'POST', `${path}/rollback`, { release: releases[back]?.id });
      return isDone && `French, ${back ?? 'plainly'} back`;
    },
  ],
  backUp: [1, (world) => world.backUp().then(() => 'the store')],
  restore: [1, (world, line) => line.backup && world.restore().then(() => 'the store')],
};
