import { profileName } from '../../catalog/profile-name.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { EnvironmentState } from '../../store/records.ts';
import { EVERYTHING } from '../../store/store.ts';
import { isListItem, shiftedItem } from '../planner/moves.ts';
import { openConflict } from '../reconcile/conflicts.ts';
import type { Forwarding } from '../reconcile/late-fixes.ts';
import type { Sources } from '../sources.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { lineId, type Observation, type WrittenLine } from './types.ts';

const REVIEWER = 'reviewer';

export interface Review {
  work: UnitOfWork;
  envState: EnvironmentState;
  sources: Sources;
  profileDrafts: ProfileDrafts;
  forwardsOf: Forwarding;
}

/** A commit from version 0.1 does not say who wrote what, but no machine changes a translation that is current. */
function isPersons({ envState, profileDrafts }: Review, { carried, locale, key: name, value }: WrittenLine): boolean {
  if (carried !== 'unknown') return carried !== 'machine';
  const key = profileDrafts.profileKeys.get(name);
  return locale === envState.config.source || Boolean(value && key?.base && key.baseStaleFrom === null);
}

function propose(
  { envState, sources, profileDrafts }: Review,
  line: WrittenLine,
  origin: 'human' | 'model' | 'pseudo',
): void {
  const { key, value } = line;
  const draft = profileDrafts.automatic(profileName(envState.config.source, envState.environment).name);
  const sourceText = line.source ?? sources.find(key)?.unit.text ?? null;
  profileDrafts.put(draft, { key, value, origin, sourceText, author: origin === 'human' ? REVIEWER : 'localeops' });
}

/** A machine's value that the store does not have is kept while it fits its source and is in nobody's way. */
function adopt(review: Review, line: WrittenLine): void {
  const { sources, profileDrafts } = review;
  const fits = line.value !== null && line.source !== undefined && line.source === sources.find(line.key)?.unit.text;
  if (fits && !profileDrafts.proposed(line.key) && !profileDrafts.personsValue(line.key))
    propose(review, line, review.envState.config.translate.provider === 'pseudo' ? 'pseudo' : 'model');
}

async function isInHistory({ work, profileDrafts }: Review, { key, value }: WrittenLine): Promise<boolean> {
  const { items } = await work.project.history(profileDrafts.profileKeys.profile.id, key, EVERYTHING);
  return items.some((item) => item.value === value && item.importedBy === null);
}

function isItemOtherThan(sources: Sources, key: string, text: string): boolean {
  const unit = sources.find(key)?.unit;
  return unit !== undefined && isListItem(unit) && unit.text !== text;
}

type Line = WrittenLine | Observation['overtaken'][number];

/** An item whose list was renamed is judged under its new name, if another text has taken its place. */
function inRenamedList({ sources, forwardsOf }: Review, line: Line): Line {
  const [to] = forwardsOf(line.key);
  return to && line.source !== undefined && isItemOtherThan(sources, to.key, line.source)
    ? { ...line, key: to.key }
    : line;
}

/** A line for a list item that has shifted since it was written goes to where the item is. */
async function relocated({ work, sources, profileDrafts: { profileKeys } }: Review, line: Line): Promise<Line> {
  const unit = sources.find(line.key)?.unit;
  const isOutdated = unit && line.value !== null && line.source !== unit.text;
  const to =
    isOutdated &&
    shiftedItem(
      unit,
      line.source,
      sources.units.map((each) => each.unit),
    );
  if (!to) return line;
  const key = renamedKey(line.key, unit, to);
  await work.loadKeys(profileKeys, [key]);
  if (!('git' in line)) return { ...line, key };
  const { base, git: _, ...written } = line;
  const git = profileKeys.get(key)?.base ?? null;
  return git === base ? { ...written, key } : { ...line, key, git };
}

/** Takes in the values that appeared on the proposal, which has those of `onBranch`. Returns how many became conflicts. */
export async function takeWritten(
  review: Review,
  lines: readonly Line[],
  onBranch: ReadonlyMap<string, string | null>,
) {
  const { work, envState, sources, profileDrafts, forwardsOf } = review;
  const { profileKeys, replaced } = profileDrafts;
  let conflicts = 0;
  for (const given of lines) {
    const line = await relocated(review, inRenamedList(review, given));
    const { value, over, carried } = line;
    // What a person has pending for the key may have followed it to a new name already.
    const newNames = forwardsOf(line.key).map((each) => each.key);
    const key = [line.key, ...newNames].find((name) => profileDrafts.personsValue(name)) ?? line.key;
    const standing = profileDrafts.personsValue(key);
    if (standing?.value === value) continue;
    if (!isPersons(review, line)) {
      if (!('git' in line)) adopt(review, line);
      continue;
    }
    // An old commit of ours brings back values that people have since replaced.
    const isContested = standing !== undefined || 'git' in line;
    if (carried && (replaced.has(key, value) || (isContested && (await isInHistory(review, line))))) continue;

    // The writer saw the proposal's line, but not a value that another person gave the key after it.
    const isBeside = key !== line.key && onBranch.get(lineId({ ...line, key })) === standing?.value;
    const isUnseen = standing && over !== undefined && over?.value !== standing.value && !isBeside;
    // The base has changed the key, but only to the line that the writer was improving.
    const isOvertaken = 'git' in line && over?.value !== line.git;
    // Its item's text has left the list, and the item that has that place may be another.
    const isDisplaced = line.source !== undefined && isItemOtherThan(sources, key, line.source);
    if (!isUnseen && !isOvertaken && !isDisplaced) {
      propose(review, line, 'human');
      continue;
    }
    const present = profileKeys.get(key)?.base ?? null;
    const { base, git } = 'git' in line && key === line.key ? line : { base: present, git: present };
    const chunk = profileKeys.get(key)?.chunk ?? sources.find(key)?.file.chunk ?? 'index';
    openConflict(work, profileKeys, { key, chunk, base, git, hosted: value }, envState.commit);
    profileKeys.log(key, 'drafted', value, REVIEWER);
    conflicts++;
  }
  return conflicts;
}
