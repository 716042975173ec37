import { PROPOSAL } from '../../support/loop.js';
import { groupOf } from './world.js';

const TARGETS = ['fr', 'pl'];
const MOST_KEYS = 14;

/** The things that people do, each with its weight. A step that does not apply does nothing. */
export function stepsFor(world, random) {
  const { loop, git } = world;
  const pick = (items) => items[Math.floor(random() * items.length)];
  let serial = 0;
  const fresh = (text) => `${text} ${++serial}`;
  const textFor = (key, by) => fresh(key === groupOf(key) ? by : `{{count}} ${by}`);
  const singles = (strings) => Object.keys(strings).filter((key) => key === groupOf(key));
  const sourceKey = () => pick(Object.keys(world.main.strings.en));
  const insert = (strings, key, value) => {
    const entries = Object.entries(strings);
    entries.splice(Math.floor(random() * (entries.length + 1)), 0, [key, value]);
    return Object.fromEntries(entries);
  };

  function commit(locale, change) {
    git.commit('main', world.main.id, { [`${locale}.json`]: change(world.main.strings[locale]) });
    world.moved();
  }

  function review(files) {
    const id = git.commit(PROPOSAL, world.proposal.id, files);
    world.proposal = git.read(PROPOSAL);
    return id;
  }

  function deleteBranch() {
    git.must(['update-ref', '-d', `refs/heads/${PROPOSAL}`]);
    world.declined();
    world.proposal = undefined;
  }

  function merge(kind) {
    if (!world.proposal) return;
    const tree = kind === 'rebase' ? git.rebase() : git.mergedTree();
    if (!tree) return;
    if (kind !== 'rebase') git.land(tree, kind === 'merge' ? [world.main.id, world.proposal.id] : [world.main.id]);
    world.moved({ isMerge: true });
    if (random() < 0.5) deleteBranch();
  }

  async function hosted(locale, key, value) {
    const { errors } = await loop.post(`/v1/profiles/${locale}:prod/keys/bulk`, {
      keys: [{ key, value }],
      upsert: true,
    });
    if (errors.length > 0) throw new Error(errors[0].message);
    world.wrote({ locale, key, value, by: 'editor' });
  }

  const steps = {
    addKey: [
      8,
      () => {
        if (Object.keys(world.main.strings.en).length >= MOST_KEYS) return;
        const [key, text] = [`key${++serial}`, random() < 0.2 ? 'Shared' : fresh('Text')];
        if (random() < 0.8) commit('en', (en) => insert(en, key, text));
        else
          commit('en', (en) => ({
            ...en,
            [`${key}_one`]: `{{count}} ${text}`,
            [`${key}_other`]: `{{count}} ${text}s`,
          }));
      },
    ],
    changeSource: [
      6,
      () => {
        const key = sourceKey();
        commit('en', (en) => ({ ...en, [key]: textFor(key, 'Text') }));
      },
    ],
    removeKey: [
      5,
      () => {
        const group = groupOf(sourceKey());
        if (singles(world.main.strings.en).length < 4) return;
        commit('en', (en) => Object.fromEntries(Object.entries(en).filter(([key]) => groupOf(key) !== group)));
      },
    ],
    renameKey: [
      4,
      () => {
        const [from, to] = [groupOf(sourceKey()), `key${++serial}`];
        const renamed = ([key, value]) => [groupOf(key) === from ? key.replace(from, to) : key, value];
        commit('en', (en) => Object.fromEntries(Object.entries(en).map(renamed)));
      },
    ],
    translateInGit: [
      8,
      () => {
        const key = sourceKey();
        const value = random() < 0.15 ? fresh('{{wrong}}') : random() < 0.15 ? undefined : textFor(key, 'developer');
        commit(pick(TARGETS), (strings) => ({ ...strings, [key]: value }));
      },
    ],
    commitElsewhere: [
      2,
      () => {
        git.commit('main', world.main.id, { 'README.md': fresh('Readme') });
        world.moved();
      },
    ],
    forcePush: [
      3,
      () => {
        const earlier = world.mainHistory.at(-2 - Math.floor(random() * 3));
        if (!earlier) return;
        git.commit('main', earlier, { 'README.md': fresh('Rewritten') });
        world.moved();
      },
    ],
    hostedEdit: [
      12,
      () => {
        const key = sourceKey();
        return hosted(pick([...TARGETS, ...TARGETS, 'en']), key, textFor(key, 'editor'));
      },
    ],
    hostedDelete: [
      2,
      async () => {
        const [locale, key] = [pick(TARGETS), sourceKey()];
        const { deleted } = await loop.ok('DELETE', `/v1/profiles/${locale}:prod/keys/bulk`, { keys: [key] });
        if (deleted) world.standing.delete(`${locale} ${key}`);
      },
    ],
    submitDraft: [
      5,
      async () => {
        const [locale, key] = [pick(TARGETS), sourceKey()];
        if (!(key in world.lastRead.strings.en)) return;
        const value = textFor(key, 'drafter');
        await loop.post(`/v1/drafts/${await loop.draft(`${locale}:prod`, { [key]: value })}/submit`);
        world.wrote({ locale, key, value, by: 'drafter' });
      },
    ],
    reviewValue: [
      8,
      () => {
        if (!world.proposal) return;
        const { strings } = world.proposal;
        const [locale, key] = [pick(TARGETS), pick(Object.keys(strings.en))];
        const value = textFor(key, 'reviewer');
        const commit = review({ [`${locale}.json`]: { ...strings[locale], [key]: value } });
        world.wrote({ locale, key, value, by: 'reviewer', commit });
      },
    ],
    reviewRemovesLine: [
      3,
      () => {
        const locale = pick(TARGETS);
        const strings = world.proposal?.strings[locale] ?? {};
        const key = pick(Object.keys(strings).filter((name) => strings[name] !== world.main.strings[locale][name]));
        if (!key) return;
        world.standing.delete(`${locale} ${key}`);
        world.unseen.push({ locale, key });
        review({ [`${locale}.json`]: { ...strings, [key]: world.main.strings[locale][key] } });
      },
    ],
    reviewElsewhere: [1, () => world.proposal && review({ [`notes/${++serial}.md`]: 'Note' })],
    merge: [3, () => merge('merge')],
    squash: [3, () => merge('squash')],
    rebase: [2, () => merge('rebase')],
    decline: [2, () => world.proposal && deleteBranch()],
    ask: [2, () => loop.post('/v1/retranslate')],
    resolve: [
      3,
      async () => {
        const conflict = pick(await loop.list('/v1/conflicts'));
        if (!conflict) return;
        const action = pick(['restore', 'dismiss']);
        if (conflict.hosted === null && action === 'restore') return;
        await loop.post(`/v1/conflicts/${conflict.id}/resolve`, { action });
        if (action === 'restore') world.standing.delete(`${conflict.profile.slice(0, 2)} ${conflict.key}`);
      },
    ],
    // Polish is never published or rolled back, so what is live there must be exactly Git's.
    publish: [
      3,
      async () => {
        for (const { key, value } of (await world.keysOf('fr')).values()) world.mayBeLive.add(`fr ${key} ${value}`);
        await loop.post('/v1/profiles/fr:prod/publish');
      },
    ],
    rollback: [
      2,
      async () => {
        const { id } = pick(await loop.list('/v1/profiles/fr:prod/releases'));
        await loop.post('/v1/profiles/fr:prod/rollback', { release: id });
      },
    ],
  };
  const deck = Object.entries(steps).flatMap(([name, [weight, run]]) => Array(weight).fill({ name, run }));
  return () => pick(deck);
}
