import { UserError } from '../../catalog/errors.ts';
import { describeChanges } from '../../flags/changes.ts';
import { editFlags, type FlagEdit } from '../../flags/edit.ts';
import { parseFlags, requireFlags } from '../../flags/parse.ts';
import { type Flags, flagNames, NO_FLAGS, SERVED_SECTIONS } from '../../flags/schema.ts';
import { type FlagChange, type FlagsState, flagsState, releaseContent } from '../../flags/state.ts';
import { assertRoom } from '../../store/plan.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { FlagsRequest } from '../../sync/change/protocol.ts';
import { DEFAULT_FLAGS_PATH } from '../../sync/flags/files.ts';
import { noteProposed, proposedFlags } from '../../sync/flags/proposed.ts';
import { unitsOf } from '../../sync/flags/wording.ts';
import { changeFlags } from '../../sync/flags/work.ts';
import { previewNumber } from '../../sync/preview.ts';
import { checkContextOf } from '../../sync/setting.ts';
import type { FlagsPlace } from './place.ts';

export const OUTCOMES = ['proposed', 'unpublished', 'live', 'unchanged'] as const;

export interface Changed {
  outcome: (typeof OUTCOMES)[number];
  branch: string | null;
  url: string | null;
  changes: FlagChange[];
  /** The flags as they will be. */
  flags: Flags;
}

export const liveText = async (project: ProjectStore, environment: string, state: FlagsState | undefined) =>
  (state && (await releaseContent(project, environment, state.live))?.text) ?? '';

/** Sends a change to the environment's flags branch, and notes what awaits a merge there. */
export async function propose(
  place: Omit<FlagsPlace, 'mayPublish'> & { base: string },
  request: Omit<FlagsRequest, 'kind' | 'base' | 'actor'>,
) {
  const { project, environment, loop, base, actor } = place;
  if (previewNumber({ branch: base, environment }) !== undefined) {
    throw new UserError('invalid_input', `${environment} shows a pull request. Change the flags file on its branch.`);
  }
  if (!loop) {
    const fix = 'Run the same command with --write in a clone, or edit the flags file there, and commit that.';
    throw new UserError('invalid_input', `The server has no access to this project's repository. ${fix}`);
  }
  const { branch, url, flags: answer } = await loop.propose({ kind: 'flags', base, actor, ...request });
  if (!answer) throw new UserError('failed', 'The server that ran this change is too old to know flags. Update it.');
  const { text, changes, pending, diffs, behind } = answer;
  const flags = parseFlags(text).flags ?? NO_FLAGS;
  if (!request.dryRun)
    await noteProposed(project, environment, branch ? { branch, url, text, flags, changes: pending } : undefined);
  return {
    outcome: branch ? ('proposed' as const) : ('unchanged' as const),
    branch,
    url,
    changes,
    flags,
    diffs,
    behind,
  };
}

/** An edit goes live at once only if its author may publish, and nobody else's edit is waiting in the text. */
function editInStore({ project, environment, actor, mayPublish }: FlagsPlace, edits: FlagEdit[]): Promise<Changed> {
  return changeFlags(project, environment, actor, async (own): Promise<Changed> => {
    const { unpublished } = own.state;
    const live = await liveText(project, environment, own.state);
    const before = unpublished ?? live;
    const { text, flags } = editFlags(
      before,
      edits,
      DEFAULT_FLAGS_PATH,
      unitsOf((await checkContextOf(project, environment)).sources),
    );
    const done = {
      branch: null,
      url: null,
      flags,
      changes: describeChanges(parseFlags(before).flags ?? NO_FLAGS, flags),
    };
    if (text === live) {
      own.set({ unpublished: null });
      return { ...done, outcome: 'unchanged' };
    }
    if (!mayPublish || unpublished !== null) {
      own.set({ unpublished: text });
      return { ...done, outcome: 'unpublished' };
    }
    own.release(text, flags);
    return { ...done, outcome: 'live' };
  });
}

/** A plan counts what is waiting too. It never refuses an edit that adds nothing, such as a kill. */
async function assertRoomFor({ project, environment }: FlagsPlace, edits: FlagEdit[]): Promise<void> {
  const created = edits.flatMap((edit) =>
    edit.do === 'create' && SERVED_SECTIONS.some((each) => each === edit.section) ? edit.name : [],
  );
  const replaced = edits.find((edit) => edit.do === 'replace');
  if (created.length === 0 && !replaced) return;
  const state = await flagsState(project, environment);
  const waiting = state?.unpublished ? parseFlags(state.unpublished) : await proposedFlags(project, environment);
  const names = flagNames(waiting?.flags ?? state?.flags ?? NO_FLAGS);
  const after = replaced
    ? flagNames(parseFlags(replaced.text).flags ?? NO_FLAGS).length
    : new Set([...names, ...created]).size;
  await assertRoom(project, 'flags', after - names.length, () => names.length);
}

/** Changes the flags file wherever it is kept. `title` is the subject of the commit. */
export async function applyFlagEdits(place: FlagsPlace, title: string, edits: FlagEdit[]): Promise<Changed> {
  const { base } = place;
  await assertRoomFor(place, edits);
  return base === undefined ? editInStore(place, edits) : propose({ ...place, base }, { title, edits });
}

/** Makes the stored text live. Returns what changed. */
export function publishStored({ project, environment, actor, base }: FlagsPlace) {
  if (base !== undefined)
    throw new UserError('conflict', `${base} feeds ${environment}, so its flags go live by merging.`);
  return changeFlags(project, environment, actor, async (own) => {
    const text = own.state.unpublished;
    if (text === null) return [];
    const parsed = parseFlags(text, unitsOf((await checkContextOf(project, environment)).sources));
    own.set({ unpublished: null });
    return own.release(text, requireFlags(parsed, 'Nothing was published.', DEFAULT_FLAGS_PATH));
  });
}
