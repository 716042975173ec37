import * as z from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { canonicalLocale } from '../../catalog/locale.ts';
import type { Stack } from '../../code/detect/stack.ts';
import { loader } from '../../code/setup/browser.ts';
import { flagSnippet } from '../../code/setup/flags/index.ts';
import { FLAG_TYPES, type FlagUse } from '../../code/setup/flags/usage.ts';
import { installStep } from '../../code/setup/install.ts';
import { nextLoader } from '../../code/setup/next.ts';
import { LANGUAGES } from '../../code/setup/quoting.ts';
import { RECIPE_NAMES, RECIPES, recipeFor, renderCall } from '../../code/setup/recipes.ts';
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
  /** The service's address. Undefined on a repository's local store. */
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

const STRING_TYPES = ['label_load', 'label_render', 'loader_script', 'provider_setup'] as const;

const snippetInput = z.strictObject({
  domain: z
    .enum(['i18n', 'experiment'])
    .optional()
    .describe('Strings, or flags. Default: what `type` implies, or i18n.'),
  language: z
    .enum([...LANGUAGES, 'javascript'])
    .optional()
    .describe("Default: the framework's, or detected."),
  framework: z
    .enum(RECIPE_NAMES)
    .optional()
    .describe('Default: detected. `html` is the loader. Over HTTP, give this or language.'),
  type: z
    .enum([...STRING_TYPES, ...FLAG_TYPES])
    .optional()
    .describe('label_render makes `usage` the code that shows the key `name`.'),
  name: z.string().max(1000).optional().describe('The key, gate, config or experiment.'),
  params: z
    .union([z.array(z.string()), z.record(z.string(), z.unknown())])
    .optional()
    .describe("An experiment's parameters."),
  success_event: z.string().max(200).optional().describe('The event for `tracking` to send.'),
  success_value: z
    .union([z.number(), z.string().regex(/^\$?[\w.]{1,100}$/, "Give a number or a variable's name")])
    .optional()
    .describe("That event's value: a number, or a variable's name."),
  ...common,
});

const snippetOutput = output.extend({
  language: z.enum(LANGUAGES),
  install: z.string().describe('How to add the packages. Empty when there are none'),
  env_vars: z.record(z.string(), z.string()).describe('Those that the code reads, with their defaults'),
  init: z.string().describe("The files' code, as one text"),
  tracking: z.string().nullable().describe('The code that reports success_event'),
  validate_command: z.string(),
  docs_url: z.string().describe('A resource of this server'),
});

function flagUseOf(input: z.output<typeof snippetInput>): FlagUse | undefined {
  const { domain, name, params, success_event: event, success_value: value } = input;
  const type = FLAG_TYPES.find((each) => each === input.type);
  if (input.type && domain && (domain === 'experiment') !== Boolean(type) && input.type !== 'provider_setup') {
    throw new UserError(
      'invalid_input',
      `The type ${input.type} is not of the domain ${domain}. Leave one of them out.`,
    );
  }
  if (!type && domain !== 'experiment') return undefined;
  const names = Array.isArray(params) ? params : Object.keys(params ?? {});
  const use = { type: type ?? (params || event ? 'experiment' : 'gate'), params: names, event } as const;
  return { ...use, name: name ?? `my_${use.type}`, value: value?.toString().replace(/^\$/, '') };
}

export const sdkSnippet: Definition<SnippetContext, typeof snippetInput, typeof snippetOutput> = {
  name: 'sdk-snippet',
  summary:
    "Get the set-up code with which an app reads this project's strings, or a gate, config or experiment, with its public key, locales and chunks filled in. It writes nothing.",
  input: snippetInput,
  output: snippetOutput,
  async run(context, input) {
    const typescript = input.typescript ?? (input.language ? input.language !== 'javascript' : undefined);
    const { stack, site, notes } = await setupOf(context, { ...input, typescript });
    const asked = input.language === 'javascript' ? 'typescript' : input.language;
    const framework = input.type === 'loader_script' ? 'html' : (input.framework ?? recipeFor(stack, asked));
    if (!framework) {
      throw new UserError(
        'invalid_input',
        `The server cannot see the app. Give framework: ${RECIPE_NAMES.join(', ')}.`,
      );
    }
    const { language, setUp } = RECIPES[framework];
    if (asked && asked !== language && framework !== 'html') {
      throw new UserError('invalid_input', `${framework} is for ${language}, not ${asked}. Leave one of them out.`);
    }
    const use = flagUseOf(input);
    const { env = {}, ...snippet } = use ? flagSnippet(framework, site, use) : { ...setUp(site), tracking: null };
    return {
      framework,
      language,
      public_key: site.publicKey,
      ...snippet,
      ...(input.type === 'label_render' && { usage: renderCall(framework, input.name ?? 'key') }),
      install: installStep(language, stack?.package_manager, snippet.packages),
      env_vars: env,
      init: snippet.files.map(({ code }) => code).join('\n'),
      validate_command:
        use || ['go', 'java', 'php', 'swift', 'kotlin'].includes(language) ? 'localeops check' : 'localeops validate',
      docs_url: `localeops://docs/${use ? 'flags' : language === 'typescript' ? 'sdk' : 'code'}`,
      notes,
    };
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
