import type { Bundle, Release } from '../../store/records.ts';
import { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { bundleOf, readContent } from './bundle.ts';
import { type CheckContext, judge } from './judge.ts';

/**
 * An earlier release's chunks, less the strings that fail a check against today's source. `bundles` are those that
 * differ from the release's own.
 */
export async function recheck(work: UnitOfWork, today: ProfileKeys, earlier: Release, checkContext: CheckContext) {
  await work.loadAll(today);
  const contents = [];
  const then = new ProfileKeys({ ...today.profile }, today.stamp);
  for (const [chunk, hash] of earlier.chunks) {
    const bundle = await work.project.bundle(hash);
    if (!bundle) continue;
    const content = readContent(bundle);
    contents.push({ chunk, hash, content });
    for (const [key, value] of content.rows) {
      const now = today.get(key);
      const baseStaleFrom = now?.base === value ? now.baseStaleFrom : null;
      then.upsert([{ key, chunk, value, base: value, baseStaleFrom }]);
    }
  }
  judge(then, checkContext);

  const chunks: Release['chunks'] = [];
  const bundles: Bundle[] = [];
  for (const { chunk, hash, content } of contents) {
    const rows = content.rows.filter(([key]) => then.get(key)?.withheld === null);
    if (rows.length === 0) continue;
    const bundle = rows.length < content.rows.length ? bundleOf({ ...content, rows }) : undefined;
    if (bundle) bundles.push(bundle);
    chunks.push([chunk, bundle?.hash ?? hash]);
  }
  return { chunks, bundles };
}
