export const ALL = { offset: 0, limit: 1000 };

export const profile = (id, rest) => ({
  id,
  name: `${id}:prod`,
  locale: id,
  environment: 'prod',
  chunks: [],
  keyCount: 0,
  revision: 0,
  liveRelease: null,
  releaseCount: 0,
  pinned: false,
  publishedAt: null,
  counts: null,
  createdAt: 1_800_000_000_000,
  ...rest,
});

export const key = (name, value = 'Text', rest = {}) => ({
  profileId: 'fr',
  key: name,
  chunk: 'index',
  value,
  base: value,
  file: null,
  place: null,
  description: null,
  staleFrom: null,
  baseStaleFrom: null,
  hotfixes: null,
  withheld: null,
  updatedAt: 1,
  updatedBy: 'test',
  ...rest,
});

export const change = (name, value, at = 1) => ({
  profileId: 'fr',
  key: name,
  action: 'updated',
  value,
  author: 'test',
  commit: null,
  at,
  importedBy: null,
});

export const draft = (id, status, rest) => ({
  id,
  profileId: 'fr',
  source: 'en:prod',
  automatic: false,
  status,
  createdBy: 'test',
  createdAt: 1,
  updatedAt: 1,
  ...rest,
});

export const entry = (draftId, name, rest) => ({
  draftId,
  profileId: 'fr',
  key: name,
  value: 'Texte',
  origin: 'human',
  status: 'pending',
  sourceText: 'Text',
  replaced: null,
  backfill: true,
  author: 'test',
  updatedAt: 1,
  ...rest,
});

export const conflict = (id, status, name = 'a') => ({
  id,
  profileId: 'fr',
  key: name,
  chunk: 'index',
  base: null,
  git: 'Git',
  hosted: 'Hosted',
  commit: 'c1',
  status,
  createdAt: 1,
});

export const mark = (unit) => ({ profileId: 'fr', unit, kind: 'failed', reason: 'why', attempts: 1, retryAt: null });

export const file = (path, environment = 'prod') => ({
  environment,
  path,
  locale: 'fr',
  chunk: 'index',
  blob: null,
  errors: [],
  held: [],
});

export const release = (number) => ({
  id: `rel${number}`,
  profileId: 'fr',
  number,
  commit: null,
  chunks: [['index', `hash${number}`]],
  createdBy: 'test',
  createdAt: number,
});

/** A new project that has the profile `fr`, unless others are given. */
export async function projectIn(store, id = 'p', profiles = [profile('fr')]) {
  await store.createProject({ id, name: id, repoId: null, createdAt: 0 }, []);
  await store.project(id).apply({ put: { profiles } });
  return store.project(id);
}
