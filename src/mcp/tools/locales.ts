import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import { findConfig } from '../../git/worktree/root.ts';
import { addLocale as addToFiles } from '../../operations/files/add-locale.ts';
import { addLocale } from '../../operations/hosted/locales.ts';
import { createProfile, listProfiles } from '../../operations/hosted/profiles.ts';
import { whoami } from '../../operations/hosted/whoami.ts';
import { localContext, paging, type Tool, tool } from '../tool.ts';

const profiles = tool({
  name: 'i18n_list_profiles',
  description: `${listProfiles.summary} Each comes with its chunks and coverage. A name is <locale>:<environment>, such as de:prod.`,
  scope: 'read',
  covers: [listProfiles],
  input: z.strictObject(paging),
  output: listProfiles.output,
  run: ({ call }, { page, per_page: perPage }) => call(listProfiles, { page, perPage, details: true }),
});

const add = tool({
  name: 'i18n_add_locale',
  description:
    'Add a language to the project, and keep all the others. Always use this for "add Korean": editing `locales` in localeops.yml by hand can drop the other targets.',
  scope: 'write',
  additive: true,
  idempotent: true,
  covers: [addLocale],
  input: addLocale.input,
  output: addLocale.output.extend(addToFiles.output.shape).partial(),
  async run(context, input) {
    const { dir } = context.backend;
    if (dir !== undefined && findConfig(dir) && input.environment === undefined) {
      const added = await addToFiles.run(localContext(context), input);
      const next = 'Have these files committed. The locale has a profile once the branch has that commit.';
      return { ...added, next: added.files.length > 0 ? next : undefined };
    }
    const proposed = await context.call(addLocale, input);
    const place = proposed.url ?? proposed.branch;
    return { ...proposed, next: place ? `Have a person merge ${place}. Then ${proposed.profile} exists.` : undefined };
  },
});

const create = tool({
  name: 'i18n_create_profile',
  description:
    'Create an empty profile in an environment that Git does not feed. To add a language, use i18n_add_locale.',
  scope: 'write',
  additive: true,
  covers: [createProfile],
  input: createProfile.input,
  output: createProfile.output,
  async run({ call }, input) {
    const name = parseProfileName(input.name);
    const fed = (await call(whoami, {})).environments.find(({ environment }) => environment === name?.environment);
    if (!name || !fed) return call(createProfile, input);
    const fix = `To add the locale, call i18n_add_locale with locale: ${name.locale}.`;
    throw new UserError(
      'invalid_input',
      `${fed.branch} feeds ${name.environment}, so its profiles come from Git. ${fix}`,
    );
  },
});

export const LOCALE_TOOLS: Tool[] = [profiles, add, create];
