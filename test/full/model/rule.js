import { isDeepStrictEqual } from 'node:util';
import { countAfresh } from '../../../src/hosted/overview.ts';
import { formOf, isItem, LOCALES, messageOf, placeholdersOf } from './view.js';

const EVERY = { offset: 0, limit: 10_000 };

/** A promise that does not hold. */
export class Broken extends Error {
  constructor(promise, detail) {
    super(`${promise}: ${typeof detail === 'string' ? detail : JSON.stringify(detail)}`);
    this.promise = promise;
  }
}

export function must(holds, promise, detail) {
  if (!holds) throw new Broken(promise, detail);
}

/** What the store has for each locale of a line: its keys, the values that await the proposal, and open conflicts. */
export async function storedFor({ project }, line) {
  const drafts = (await project.activeDrafts(line.environment)).filter(({ status }) => status === 'submitted');
  const entries = drafts.length > 0 ? await project.entries(drafts.map(({ id }) => id)) : [];
  const { items: conflicts } = await project.conflicts({ status: 'open' }, EVERY);
  const stored = {};
  for (const profile of await project.profiles()) {
    if (profile.environment !== line.environment) continue;
    const own = (items) => items.filter(({ profileId }) => profileId === profile.id);
    const keys = await project.keys(profile.id);
    const waiting = [...keys, ...own(entries).filter(({ status }) => status === 'pending')];
    stored[profile.locale] = { profile, keys, waiting, conflicts: own(conflicts) };
  }
  return stored;
}

const isConflict = ({ value, undoes, key }, { conflicts }) =>
  conflicts.some((conflict) => (undoes ? messageOf(conflict.key) === messageOf(key) : conflict.hosted === value));

/** Between passes, and while a file cannot be read, a value may wait: in the store, or where a reviewer put it. */
export function checkKept(line, stored) {
  for (const write of line.pending.filter(({ undoes }) => !undoes)) {
    const { locale, value } = write;
    const held = stored[locale].waiting.filter((each) => each.value === value).map(({ key }) => key);
    const keys = [...held, ...(line.proposal?.keysWith(locale, value) ?? [])];
    must(keys.length > 0 || isConflict(write, stored[locale]), "a person's value is kept", write);
    write.keys = keys;
  }
}

export async function checkCounts({ project }, stored) {
  for (const { profile } of Object.values(stored)) {
    const afresh = { ...(await countAfresh(project, profile)), of: profile.counts?.of };
    must(isDeepStrictEqual(profile.counts, afresh), 'the stored counts are true', [profile, afresh]);
  }
}

export function checkCommits({ git, commits, proposalBranch }) {
  const head = git.head(proposalBranch);
  for (const commit of commits) must(head && git.ancestry(head).has(commit), "a person's commit is reachable", commit);
}

/** Once a pass has caught up, each value is proposed where it belongs, or is an open conflict. */
export function checkProposed(line, stored, report) {
  const { merged, base } = line;
  must(merged, 'the proposal can be merged', report.skipped);
  for (const write of line.pending) {
    const { locale, value, undoes, slot } = write;
    if (!base.config.locales.includes(locale) && locale !== 'en') continue;
    if (isConflict(write, stored[locale])) continue;
    if (undoes) {
      must(merged.keysWith(locale, undoes).length === 0, 'an undo is proposed or a conflict', write);
      if (base.keysWith(locale, undoes).length === 0 && !line.proposal?.keysWith(locale, undoes).length)
        line.end((each) => each === write);
      continue;
    }
    const keys = merged.keysWith(locale, value);
    // No file can hold an item of a list whose other items have no translation. It is kept, and each pass says so.
    const isRefused = (key) =>
      report.skipped.some(({ reason, message }) => reason === 'refused' && message.includes(key));
    if (
      keys.length === 0 &&
      isItem(write.key) &&
      stored[locale].waiting.some((each) => each.value === value && isRefused(each.key))
    )
      continue;
    must(keys.length > 0, "a person's value is proposed or a conflict", { ...write, skipped: report.skipped });
    // Two messages with one text may be taken for a rename.
    // An item that another has replaced in its place cannot be told from one that was reworded. Its value is stale.
    const isReworded = (key) =>
      key === write.key &&
      stored[locale].waiting.some((each) => each.key === key && (each.staleFrom ?? each.sourceText) === slot) &&
      !merged.keysWith('en', slot).length;
    const isAstray = (key) => key in merged.strings.en && merged.slotOf(key) !== slot && !isReworded(key);
    must(line.twins.has(messageOf(write.key)) || !keys.every(isAstray), 'a value stays with its message', {
      ...write,
      keys,
    });
  }
}

/** `changes` is what a pass wrote to the store. */
export function checkDeclines(line, stored, changes) {
  const localeOf = (id) => LOCALES.find((locale) => stored[locale]?.profile.id === id);
  for (const { put: { entries = [], history = [], marks = [] } = {} } of changes) {
    const declined = [
      ...entries.filter(({ status }) => status === 'declined'),
      ...history.filter(({ action }) => action === 'declined'),
      ...marks.filter(({ kind }) => kind === 'declined'),
    ];
    for (const { profileId, unit, key = unit, value } of declined) {
      const name = `${localeOf(profileId)} ${messageOf(key)}`;
      // A renamed key takes its mark along.
      const isKnown =
        line.turnedDown.has(name) || (unit && line.everDeclined.has(name)) || line.twins.has(messageOf(key));
      must(isKnown, 'nothing is declined that nobody declined', { locale: localeOf(profileId), key, value });
      line.everDeclined.add(name);
    }
  }
}

/** The error that these strings can have: a placeholder that the source lacks. */
function failsCheck(key, value, source) {
  const text = source[key] ?? source[key.replace(/_(?:few|many)$/, '_other')];
  return text !== undefined && placeholdersOf(value).some((name) => !text.includes(name));
}

/** What delivery answers for a profile. It is asked again whenever the live release or the source is another. */
async function served({ api }, line, { profile }) {
  const state = `${profile.liveRelease} ${profile.pinned} ${profile.revision} ${line.lastRead.id}`;
  if (line.served[profile.locale]?.state !== state) {
    const release =
      profile.liveRelease &&
      (await api.list(`/v1/profiles/${profile.name}/releases?perPage=200`)).find(({ live }) => live);
    const chunks = await Promise.all((release?.chunks ?? []).map(({ name }) => api.live(profile.name, name)));
    line.served[profile.locale] = { state, strings: Object.assign({}, ...chunks) };
  }
  return line.served[profile.locale].strings;
}

export async function checkServed(product, line, stored) {
  for (const [locale, each] of Object.entries(stored)) {
    const isFollowed = line.lastRead.config.locales.includes(locale);
    for (const [key, value] of Object.entries(await served(product, line, each))) {
      must(line.mayBeLive.has(`${locale} ${value}`), 'only what was merged or published is served', {
        locale,
        key,
        value,
      });
      const detail = { locale, key, value, source: line.source[key] };
      must(!isFollowed || !failsCheck(key, value, line.source), 'nothing served fails a check', detail);
    }
  }
}

/** Polish is never published or rolled back, so what is live there is Git's, less what is broken. */
export async function checkFollowsGit(product, line, stored) {
  const { strings, config } = line.base;
  const hasSource = (key) => Object.keys(strings.en).some((each) => each.startsWith(key.replace(/m\d+r.*/, '')));
  for (const locale of ['en', ...config.locales]) {
    const bases = stored[locale].keys.flatMap(({ key, base }) => (base === null ? [] : [[key, base]]));
    const inGit = Object.entries(strings[locale]);
    const [ours, theirs] = [bases, inGit].map((pairs) => Object.fromEntries(pairs.filter(([key]) => hasSource(key))));
    must(isDeepStrictEqual(ours, theirs), 'the store follows Git', { locale, ours, theirs });
  }
  if (!config.locales.includes('pl')) return;
  const live = await served(product, line, stored.pl);
  for (const [key, value] of Object.entries(live)) {
    must(isItem(key) || value === strings.pl[key], "what is live is Git's", { key, value });
  }
  for (const [key, value] of Object.entries(strings.pl)) {
    const group = Object.entries(strings.pl).filter(([other]) => messageOf(other) === messageOf(key));
    if (!(key in strings.en) || formOf(key) || isItem(key) || group.some((pair) => failsCheck(...pair, strings.en)))
      continue;
    must(live[key] === value, 'what is merged and sound is live', { key, value });
  }
}
