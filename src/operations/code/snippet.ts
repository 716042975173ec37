import * as z from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import type { Stack } from '../../code/detect/stack.ts';
import { loader } from '../../code/setup/browser.ts';
import { nextLoader } from '../../code/setup/next.ts';
import { RECIPE_NAMES, RECIPES, recipeFor } from '../../code/setup/recipes.ts';
import { type AppSetup, snippetSchema } from '../../code/setup/snippet.ts';
import type { Definition } from '../define.ts';
import { detect } from '../files/detect.ts';
import { listChunks } from '../hosted/profiles.ts';
import { allPages } from '../pages.ts';
import type { TransferContext } from '../transfer.ts';
import { deliveryOf, serviceUrl } from './delivery.ts';

/** Where `localeops dev` listens, if that port is free. */
const DEV_URL = 'http://127.0.0.1:4180';

/** Over HTTP there is no folder, and nothing is detected. */
export interface SnippetContext extends Omit<TransferContext, 'dir'> {
  dir: string | undefined;
  /** The service's address. Undefined on a repository's embedded store. */
  server: string | undefined;
}

const common = {
  path: z
    .string()
    .optional()
    .describe("The app's folder, such as apps/web. Default: the working directory. Not over HTTP."),
  url: serviceUrl.optional().describe("The address at which apps reach the service. Default: this session's."),
  environment: z.string().optional().describe('Default: prod, or else the first.'),
  typescript: z.boolean().optional().describe('Default: detected, or else true.'),
};

const output = snippetSchema.extend({ framework: z.string(), public_key: z.string(), notes: z.array(z.string()) });

async function setupOf(context: SnippetContext, input: z.output<z.ZodObject<typeof common>>) {
  const { dir, env, client, server, signal } = context;
  if (dir === undefined && input.path !== undefined)
    throw new UserError('invalid_input', 'path works only over stdio. Give framework.');
  const stack: Stack | undefined =
    dir === undefined ? undefined : await detect.run({ dir, env }, { path: input.path ?? '.' });
  const { publicKey, environment, source, profiles } = await deliveryOf(context, input.environment);
  if (!publicKey) {
    throw new UserError(
      'not_found',
      'The project has no public key yet. Have the user run: localeops tokens create web --public-key',
    );
  }
  const chunks = await allPages((paging) => client.call(listChunks, { profile: source.name, ...paging }, { signal }));
  const entryPoints = stack?.entry_points ?? [];
  const site: AppSetup = {
    url: input.url ?? server ?? DEV_URL,
    publicKey,
    environment,
    source: source.locale,
    locales: [...new Set([source.locale, ...profiles.map(({ locale }) => locale)])],
    chunks: chunks.length > 0 ? chunks.map(({ name }) => name) : ['index'],
    typescript: input.typescript ?? (stack ? stack.language === 'typescript' : true),
    base: entryPoints.some((path) => path.startsWith('src/')) ? 'src/' : '',
    entryPoints,
  };
  const notes = input.url || server ? [] : [`${DEV_URL} is where localeops dev listens. For a deployed app, give url.`];
  return { stack, site, notes };
}

const snippetInput = z.strictObject({
  framework: z.enum(RECIPE_NAMES).optional().describe('Default: detected. `html` is the loader. Required over HTTP.'),
  ...common,
});

export const sdkSnippet: Definition<SnippetContext, typeof snippetInput, typeof output> = {
  name: 'sdk-snippet',
  summary:
    "Get the set-up code with which an app reads this project's strings, with its public key, locales and chunks filled in. It writes nothing.",
  input: snippetInput,
  output,
  async run(context, input) {
    const { stack, site, notes } = await setupOf(context, input);
    const framework = input.framework ?? (stack && recipeFor(stack));
    if (!framework)
      throw new UserError(
        'invalid_input',
        `The server cannot see the app. Give framework: ${RECIPE_NAMES.join(', ')}.`,
      );
    return { framework, public_key: site.publicKey, ...RECIPES[framework](site), notes };
  },
};

const loaderInput = z.strictObject({
  framework: z.string().optional().describe('nextjs gets a component, and any other a script tag. Default: detected.'),
  locale: z.string().optional().describe('The one that the tag loads. Default: the source.'),
  ...common,
});

export const installLoader: Definition<SnippetContext, typeof loaderInput, typeof output> = {
  name: 'install-loader',
  summary:
    'Get the code that adds the browser loader to this app, and the file that it belongs in. The loader fills data-label elements with no build step. It writes nothing.',
  input: loaderInput,
  output,
  async run(context, input) {
    const { stack, site, notes } = await setupOf(context, input);
    const framework = input.framework ?? stack?.frameworks[0] ?? 'html';
    const locale = site.locales.find((each) => each === canonicalLocale(input.locale ?? site.source));
    if (!locale)
      throw new UserError(
        'invalid_input',
        `The project has no locale ${input.locale}. Give one of: ${site.locales.join(', ')}.`,
      );
    const isFull = !/^(?:javascript|typescript|ruby)$/.test(stack?.language ?? '');
    const snippet = framework.startsWith('next') ? nextLoader(site) : loader(site, locale, isFull);
    return { framework, public_key: site.publicKey, ...snippet, notes };
  },
};
