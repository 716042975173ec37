import type { Pass } from '../store/records.ts';
import type { Changes, Store } from '../store/store.ts';

/** Something that a project's loop did. It holds no key name and no string. */
export type Activity = { projectId: string } & (
  | ({ kind: 'pass' } & ReturnType<typeof outlineOf>)
  | { kind: 'tokens'; direction: 'input' | 'output'; count: number }
  /** A commit's strings were released, `ms` after it was made. */
  | { kind: 'live'; commit: string; ms: number }
);

const outlineOf = ({ id, report, startedAt, endedAt }: Pass) => ({
  passId: id,
  branch: report.branch,
  commit: report.commit,
  failed: report.failure !== null,
  changes: report.created + report.updated + report.deleted,
  drafted: report.drafted,
  releases: report.releases.length,
  fileErrors: report.errors.length,
  ms: endedAt - startedAt,
});

function* activitiesIn(projectId: string, { put, usage = [] }: Changes): Generator<Activity> {
  for (const pass of put?.passes ?? []) yield { kind: 'pass', projectId, ...outlineOf(pass) };
  for (const { kind, count } of usage) {
    if (kind === 'delivery') continue;
    yield { kind: 'tokens', projectId, direction: kind === 'model_input' ? 'input' : 'output', count };
  }
}

/** The same store, telling of passes and model tokens as they are saved. So no door that leads to them is missed. */
export function watched(store: Store, tell: (activity: Activity) => void): Store {
  return {
    ...store,
    project(id) {
      const project = store.project(id);
      return {
        ...project,
        async apply(changes) {
          await project.apply(changes);
          for (const activity of activitiesIn(id, changes)) tell(activity);
        },
      };
    },
  };
}
