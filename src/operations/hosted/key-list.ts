import { z } from 'zod';
import { lackingForms } from '../../catalog/messages/forms.ts';
import type { Key, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { hostedSources } from '../../sync/hosted-sources.ts';
import { sourceProfileOf } from '../../sync/setting.ts';
import { keyView, keyViewer } from './key-view.ts';
import { operation } from './operation.ts';
import { findProfile, list, listOf, paging, profileRef, rangeOf, sliceOf } from './shared.ts';

type Listed = Key | (Pick<Key, 'key' | 'chunk'> & Partial<Pick<Key, 'value' | 'staleFrom'>>);

export const fold = (text: string) => text.normalize('NFC').toLowerCase();

/** Empty values, and the keys that the source calls for and the profile lacks. */
async function missingKeys(project: ProjectStore, profile: Profile, source: Profile | undefined): Promise<Listed[]> {
  const keys = new Map((await project.keys(profile.id)).map((key) => [key.key, key]));
  const sources = source && source.id !== profile.id ? await hostedSources(project, source) : undefined;
  const get = (name: string) => keys.get(name)?.value ?? undefined;
  const lacking = (sources?.units ?? []).flatMap(({ unit, file }) =>
    lackingForms(unit, profile.locale, get).map(({ key }): Listed => keys.get(key) ?? { key, chunk: file.chunk }),
  );
  const empty = [...keys.values()].filter(({ key, value }) => value === '' && !sources?.find(key));
  return [...lacking, ...empty].sort((a, b) => Buffer.compare(Buffer.from(a.key), Buffer.from(b.key)));
}

export const listKeys = operation({
  name: 'list-keys',
  summary: "List or search a profile's keys, in the order of their names.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/keys' },
  input: z.strictObject({
    profile: profileRef,
    chunk: z.string().optional(),
    key: z.string().optional().describe('Only the key with exactly this name'),
    q: z.string().optional().describe('Plain text to find in names and values, in any case'),
    missing: z.boolean().optional().describe('Only what is empty here, which includes source keys that it lacks'),
    stale: z.boolean().optional().describe('Only translations made for an earlier source text'),
    source: profileRef.optional().describe("What `missing` compares with. The default is the environment's source"),
    ...paging,
  }),
  output: listOf(keyView),
  async run({ project }, input) {
    const { chunk, key, q, missing, stale } = input;
    const profile = await findProfile(project, input.profile);
    const view = await keyViewer(project, profile);
    if (key === undefined && !q && !missing && !stale) {
      return list(await project.keyPage(profile.id, chunk, rangeOf(input)), input, view);
    }
    const source = input.source
      ? await findProfile(project, input.source)
      : await sourceProfileOf(project, profile.environment);
    const candidates: Listed[] = missing
      ? await missingKeys(project, profile, source)
      : (await project.keys(profile.id, key === undefined ? undefined : { keys: [key] })).filter(
          ({ value }) => value !== null,
        );
    const needle = fold(q ?? '');
    const matches = candidates.filter(
      (each) =>
        (chunk === undefined || each.chunk === chunk) &&
        (key === undefined || each.key === key) &&
        (!stale || each.staleFrom != null) &&
        (!needle || fold(each.key).includes(needle) || fold(each.value ?? '').includes(needle)),
    );
    return list(sliceOf(matches, input), input, view);
  },
});
