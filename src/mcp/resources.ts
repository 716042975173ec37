import { unescape as unescapeUri } from 'node:querystring';
import { UserError } from '../catalog/errors.ts';
import { getDraft } from '../operations/hosted/drafts.ts';
import { listFlags } from '../operations/hosted/flags/file.ts';
import { SECTION_OPERATIONS } from '../operations/hosted/flags/index.ts';
import { listKeys } from '../operations/hosted/keys.ts';
import { getPlan } from '../operations/hosted/plan.ts';
import { getProfile, listChunks } from '../operations/hosted/profiles.ts';
import { experimentResults } from '../operations/hosted/results.ts';
import { whoami } from '../operations/hosted/whoami.ts';
import { allPages, allProfiles } from '../operations/pages.ts';
import type { Backend } from './backend.ts';
import { listDocs, readDoc } from './docs.ts';

const JSON_TYPE = 'application/json';
const MARKDOWN = 'text/markdown';
const PROFILES = 'localeops://i18n/profiles/';
const STRINGS_PER_PAGE = 100;
const ENTRIES_PER_PAGE = 25;

interface ResourceTemplate {
  name: string;
  uriTemplate: string;
  description: string;
  mimeType: string;
  pattern: RegExp;
  /** `more` is the address of the page after this one. */
  read(backend: Backend, parts: string[], place: { page: number; more: string }): Promise<string | object>;
  /** Changes when any page does, and costs less than reading. */
  version?(backend: Backend, parts: string[]): Promise<object>;
}

const readStrings: ResourceTemplate['read'] = async ({ client }, [profile = '', chunk], { page, more }) => {
  const about = await client.call(getProfile, { profile });
  const chunks = await allPages((paging) => client.call(listChunks, { profile, ...paging }));
  if (chunk !== undefined && !chunks.some(({ name }) => name === chunk)) {
    throw new UserError('not_found', `${about.name} has no chunk "${chunk}".`);
  }
  const { data, meta } = await client.call(listKeys, { profile, chunk, page, perPage: STRINGS_PER_PAGE });
  const strings = Object.fromEntries(data.map(({ key, value }) => [key, value]));
  return {
    ...about,
    ...(chunk === undefined ? { chunks } : { chunk }),
    strings,
    meta,
    next: meta.hasMore ? more : null,
  };
};

const profileVersion: ResourceTemplate['version'] = ({ client }, [profile = '']) =>
  client.call(getProfile, { profile });

const PROJECT: ResourceTemplate = {
  name: 'project',
  uriTemplate: 'localeops://project',
  description: "The project's environments, profiles and public keys.",
  mimeType: JSON_TYPE,
  pattern: /^project$/,
  read: async ({ client, server, scopes }) => ({
    server: server() ?? null,
    ...(await client.call(whoami, {})),
    scopes: await scopes(),
    profiles: (await allProfiles(client)).map(({ name, keyCount }) => ({ name, keyCount })),
  }),
};

const flagTemplate = (kind: 'gates' | 'configs' | 'experiments', description: string): ResourceTemplate => ({
  name: kind.slice(0, -1),
  uriTemplate: `localeops://${kind}/{name}`,
  description,
  mimeType: JSON_TYPE,
  pattern: new RegExp(`^${kind}/([^/]+)$`),
  read: ({ client }, [name = '']) => client.call(SECTION_OPERATIONS[kind].get, { name }),
});

const PLAN: ResourceTemplate = {
  name: 'plan',
  uriTemplate: 'localeops://plans/current',
  description: "The project's limits, and what is left of each.",
  mimeType: JSON_TYPE,
  pattern: /^plans\/current$/,
  read: ({ client }) => client.call(getPlan, {}),
};

export const TEMPLATES: ResourceTemplate[] = [
  {
    name: 'profile',
    uriTemplate: `${PROFILES}{profile}`,
    description: "A profile's chunks and hosted strings, a page at a time.",
    mimeType: JSON_TYPE,
    pattern: /^i18n\/profiles\/([^/]+)$/,
    read: readStrings,
    version: profileVersion,
  },
  {
    name: 'chunk',
    uriTemplate: `${PROFILES}{profile}/{chunk}`,
    description: "One chunk's hosted strings, a page at a time.",
    mimeType: JSON_TYPE,
    pattern: /^i18n\/profiles\/([^/]+)\/(.+)$/,
    read: readStrings,
    version: profileVersion,
  },
  {
    name: 'draft',
    uriTemplate: 'localeops://i18n/drafts/{draft_id}',
    description: "A draft's entries beside their source and findings, a page at a time.",
    mimeType: JSON_TYPE,
    pattern: /^i18n\/drafts\/([^/]+)$/,
    async read({ client }, [id = ''], { page, more }) {
      const draft = await client.call(getDraft, { id, page, perPage: ENTRIES_PER_PAGE });
      return { ...draft, next: page * ENTRIES_PER_PAGE < draft.entryCount ? more : null };
    },
    version: ({ client }, [id = '']) => client.call(getDraft, { id, perPage: 1 }),
  },
  flagTemplate('gates', 'A gate as it is live, with its history.'),
  flagTemplate('configs', "A config's live value, with its history."),
  {
    ...flagTemplate('experiments', 'An experiment with its history and latest results. It changes with each analysis.'),
    async read({ client }, [name = '']) {
      const experiment = await client.call(SECTION_OPERATIONS.experiments.get, { name });
      return {
        ...experiment,
        results: experiment.live ? await client.call(experimentResults, { name: experiment.name }) : null,
      };
    },
  },
  {
    name: 'docs',
    uriTemplate: 'localeops://docs/{slug}',
    description: "A page of LocaleOps' manual.",
    mimeType: MARKDOWN,
    pattern: /^docs\/(.+)$/,
    read: async (_, [slug = '']) => readDoc(slug),
  },
];

function resolve(uri: string) {
  const [, path = '', number = '1'] = /^localeops:\/\/([^?]*)(?:\?page=([1-9]\d{0,8}))?$/.exec(uri) ?? [];
  const known = [PROJECT, PLAN, ...TEMPLATES];
  const template = known.find(({ pattern }) => pattern.test(path));
  if (!template) {
    const shapes = known.map(({ uriTemplate }) => uriTemplate).join(', ');
    throw new UserError('not_found', `There is no resource ${uri}. These exist: ${shapes}.`);
  }
  const page = Number(number);
  const place = { page, more: `localeops://${path}?page=${page + 1}` };
  const [, ...parts] = template.pattern.exec(path) ?? [];
  return { template, parts: parts.map((part) => unescapeUri(part)), place };
}

export async function readResource(backend: Backend, uri: string) {
  const { template, parts, place } = resolve(uri);
  const content = await template.read(backend, parts, place);
  return { uri, mimeType: template.mimeType, text: typeof content === 'string' ? content : JSON.stringify(content) };
}

export async function versionOf(backend: Backend, uri: string): Promise<string> {
  const { template, parts } = resolve(uri);
  return JSON.stringify(await (template.version?.(backend, parts) ?? readResource(backend, uri)));
}

/** Before a project is set up it has no profiles, and the manual is what is needed. */
const profileNames = async ({ client }: Backend) => (await allProfiles(client).catch(() => [])).map(({ name }) => name);

async function flagResources({ client }: Backend) {
  const flags = await client.call(listFlags, {}).catch(() => undefined);
  return (['gates', 'configs', 'experiments'] as const).flatMap(
    (kind) =>
      flags?.[kind].map(({ name }) => ({ uri: `localeops://${kind}/${name}`, name, mimeType: JSON_TYPE })) ?? [],
  );
}

export async function listResources(backend: Backend) {
  return [
    ...[PROJECT, PLAN].map(({ uriTemplate: uri, name, description, mimeType }) => ({
      uri,
      name,
      description,
      mimeType,
    })),
    ...listDocs().map(({ slug, title }) => ({
      uri: `localeops://docs/${slug}`,
      name: `docs/${slug}`,
      title,
      mimeType: MARKDOWN,
    })),
    ...(await profileNames(backend)).map((name) => ({ uri: PROFILES + name, name, mimeType: JSON_TYPE })),
    ...(await flagResources(backend)),
  ];
}

/** The values that an argument of a template or prompt can take. */
export async function completions(backend: Backend, argument: string): Promise<string[]> {
  if (argument === 'slug') return listDocs().map(({ slug }) => slug);
  if (argument === 'name' || argument === 'experiment') {
    const named = (await flagResources(backend)).filter(
      ({ uri }) => argument === 'name' || uri.includes('/experiments/'),
    );
    return named.map(({ name }) => name);
  }
  return argument === 'profile' ? profileNames(backend) : [];
}
