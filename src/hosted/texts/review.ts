import { keylessKey, RUNTIME_CONTEXT } from '../../../sdk/src/keyless.ts';
import { UserError } from '../../catalog/errors.ts';
import { MAX_KEY_LENGTH } from '../../catalog/limits.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { RuntimeText } from '../../store/texts.ts';
import { openEditor } from '../../sync/edit.ts';
import { checkContextOf, envStateOf, sourceProfileOf } from '../../sync/setting.ts';
import { transact, type UnitOfWork } from '../../sync/work/unit-of-work.ts';
import { assertExpected } from '../keys.ts';
import { faultsIn, toIcu } from './message.ts';
import { expiryOf, textProfile } from './settings.ts';

type Reviewer = { project: ProjectStore; actor: string };
type TextRef = { profile: string; id: string };

async function findText(project: ProjectStore, { profile: name, id }: TextRef) {
  const { profile, config } = await textProfile(project, name);
  const [row] = await project.texts.find(profile.id, [id]);
  if (row && row.status !== 'dropped') return { profile, config, row };
  throw new UserError('not_found', `${profile.name} has no text "${id}". It may have expired or been dropped.`);
}

/** The text in each locale of the environment that has met it. */
async function everywhere(project: ProjectStore, environment: string, id: string) {
  const found: { profile: Profile; row: RuntimeText }[] = [];
  for (const profile of (await project.profiles()).filter((each) => each.environment === environment)) {
    for (const row of await project.texts.find(profile.id, [id])) found.push({ profile, row });
  }
  return found;
}

/** Makes a translation live. The person names it, so that nothing is approved unseen. */
export const reviewText = ({ project, actor }: Reviewer, ref: TextRef, value: string, expected?: string | null) =>
  project.lock('texts', async () => {
    const { profile, config, row } = await findText(project, ref);
    if (row.acceptedAs !== null) {
      throw new UserError('conflict', `This text is in the source file. Edit the string "${row.acceptedAs}" instead.`);
    }
    if (config.publish === 'merge-only') {
      throw new UserError(
        'forbidden',
        'localeops.yml has publish: merge-only. Accept this text into the source file instead.',
      );
    }
    if (row.status === 'reviewed') assertExpected(row.source, expected, { value: row.value, author: row.author ?? '' });
    const faults = faultsIn(row, profile.locale, value, config);
    if (faults.length > 0) throw new UserError('invalid_input', faults.join(' '));
    const reviewed: RuntimeText = { ...row, value, status: 'reviewed', author: actor, reason: null, expiresAt: null };
    await project.texts.put([reviewed]);
    return reviewed;
  });

/** Erases a text from every locale but those in which another review stands. Its digest keeps it from being drafted. */
export const dropText = ({ project, actor }: Reviewer, ref: TextRef) =>
  project.lock('texts', async () => {
    const { profile, config } = await findText(project, ref);
    const erased = { source: '', value: null, reason: null, acceptedAs: null, status: 'dropped' } as const;
    const rows = (await everywhere(project, profile.environment, ref.id)).flatMap(({ row }) =>
      row.status === 'reviewed' && row.profileId !== profile.id ? [] : row,
    );
    await project.texts.put(rows.map((row) => ({ ...row, ...erased, author: actor, expiresAt: expiryOf(config) })));
  });

async function write(work: UnitOfWork, profile: Profile, key: string, value: string, chunk: string) {
  const editor = await openEditor(work, profile, [key]);
  const refusal = editor.existing(key) ? undefined : editor.apply({ key, value, chunk });
  if (refusal) throw new UserError('invalid_input', refusal);
}

/** Adds the text to the source as the person's edit. Its translations go along, so that none is paid for again. */
export const acceptText = ({ project, actor }: Reviewer, ref: TextRef) =>
  project.lock('texts', async () => {
    const { profile, row } = await findText(project, ref);
    const source = await sourceProfileOf(project, profile.environment);
    if (!source) throw new UserError('conflict', `The environment ${profile.environment} has no source profile.`);
    const { files } = (await checkContextOf(project, profile.environment)).sources;
    const file = files.find(({ chunk }) => chunk === 'index') ?? files.find(({ prefix }) => !prefix) ?? files[0];
    const { chunk = 'index', prefix = '', syntax } = file ?? {};
    const key = prefix + keylessKey(toIcu(row.source, row.syntax), RUNTIME_CONTEXT);
    if (key.length > MAX_KEY_LENGTH) {
      throw new UserError(
        'invalid_input',
        `A key has at most ${MAX_KEY_LENGTH} characters. Approve this text instead.`,
      );
    }
    const inFile = (text: string) => (syntax === 'icu' ? toIcu(text, row.syntax) : text);
    const all = (await everywhere(project, profile.environment, row.id)).filter(({ row }) => row.status !== 'dropped');

    await transact(project, { author: actor }, async (work) => {
      await write(work, source, key, inFile(row.source), chunk);
      for (const {
        profile,
        row: { value, status, author, acceptedAs },
      } of all) {
        if (value === null || acceptedAs !== null) continue;
        if (status === 'reviewed') await write(work, profile, key, inFile(value), chunk);
        else if (await envStateOf(project, profile)) {
          const drafts = await work.profileDrafts(work.profileKeys(profile));
          const origin = author === 'pseudo' ? 'pseudo' : 'model';
          drafts.put(drafts.automatic(source.name), {
            key,
            value: inFile(value),
            origin,
            sourceText: inFile(row.source),
          });
        }
      }
    });
    await project.texts.put(all.map(({ row }) => ({ ...row, acceptedAs: key })));
    return { key };
  });
