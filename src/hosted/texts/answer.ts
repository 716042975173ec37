import { setTimeout as sleep } from 'node:timers/promises';
import { hasWords, MOST_CHARACTERS, withSpaceOf } from '../../../sdk/src/text/rules.ts';
import type { Env } from '../../catalog/limits.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { RuntimeText } from '../../store/texts.ts';
import { draftTexts } from './drafter.ts';
import { byId, takeIn } from './intake.ts';
import { type Wording, wordingOf } from './message.ts';
import { releasedIn } from './released.ts';
import { settingsOf, textProfile } from './settings.ts';

export interface Answer {
  text: string;
  state: 'live' | 'draft' | 'pending';
}

export interface Answers {
  texts: Answer[];
  /** Which limit or outage left some pending. */
  notice?: string;
}

export interface TextRequest {
  profile: string;
  texts: readonly string[];
  syntax?: Wording['syntax'];
  /** Goes on until the drafts are made. */
  wait?: boolean;
}

const POLL_MS = 100;
const LONGEST_WAIT_MS = 120_000;

/** What is known of the texts now and, with `wait`, again each time that more drafts are made. */
export async function* answersTo(
  { project, env, signal }: { project: ProjectStore; env: Env; signal?: AbortSignal },
  request: TextRequest,
): AsyncGenerator<Answers> {
  const { profile, config } = await textProfile(project, request.profile);
  const { accepted, alike } = await releasedIn(project, profile);
  const servesDrafts = settingsOf(config).serve === 'drafts';
  const asked = request.texts.map((text) => ({ text, wording: wordingOf(text.trim(), request.syntax) }));
  const isAsItIs = ({ source }: Wording) => profile.locale === config.source || !hasWords(source);
  const wordings = [...new Map(asked.map(({ wording }) => [wording.id, wording])).values()].filter(
    (wording) => !isAsItIs(wording) && !accepted.has(wording.id) && wording.source.length <= MOST_CHARACTERS,
  );
  const ids = wordings.map(({ id }) => id);
  const lacking = wordings.filter(({ id }) => !alike.get(id));
  const taken = await takeIn(project, profile, config, lacking);

  function answersFrom(rows: Map<string, RuntimeText>, notice = taken.notice): Answers {
    const texts = asked.map(({ text, wording }): Answer => {
      if (isAsItIs(wording)) return { text, state: 'live' };
      const row = rows.get(wording.id);
      const live = accepted.get(wording.id) ?? (row?.status === 'reviewed' ? row.value : alike.get(wording.id));
      if (live) return { text: withSpaceOf(text, live), state: 'live' };
      if (row?.value && servesDrafts) return { text: withSpaceOf(text, row.value), state: 'draft' };
      return { text, state: 'pending' };
    });
    return { texts, ...(notice && { notice }) };
  }

  const read = async () => byId(await project.texts.find(profile.id, ids));
  const waitingIn = (rows: Map<string, RuntimeText>) =>
    lacking.flatMap(({ id }) => (rows.get(id)?.status === 'waiting' ? id : []));
  let rows = lacking.length === ids.length ? taken.rows : await read();
  let waiting = waitingIn(rows);
  const drafting = draftTexts(project, env, profile, waiting).then((notice) => ({ notice }));
  yield answersFrom(rows);

  const deadline = Date.now() + LONGEST_WAIT_MS;
  while (request.wait && waiting.length > 0 && Date.now() < deadline && !signal?.aborted) {
    const ended = await Promise.race([drafting, sleep(POLL_MS)]);
    const before = waiting.length;
    rows = await read();
    waiting = waitingIn(rows);
    if (ended || waiting.length < before) yield answersFrom(rows, ended?.notice);
    if (ended) return;
  }
}
