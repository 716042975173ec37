import { FLAG_PROMPTS } from './flag-prompts.ts';
import { type McpPrompt, READ_ONLY } from './prompt.ts';

export const PROMPTS: McpPrompt[] = [
  {
    name: 'setup_i18n',
    title: 'Set up LocaleOps',
    description: 'Set LocaleOps up in this project.',
    arguments: [{ name: 'locales', description: 'The locales to translate into, such as "de, fr"' }],
    steps: ({ locales }, has) => [
      has('detect_project')
        ? 'Call detect_project, and tell me what it found.'
        : 'Call auth_check. You cannot see my files from here, so have me run `localeops init` in the repository.',
      'Read localeops://docs/config.',
      'If the app has no locale files, agree with me on an i18n library and create the source file first.',
      has('i18n_codemod_apply') &&
        'If i18n_scan_code finds hard-coded text, show me i18n_codemod_preview, and apply it once I agree.',
      has('i18n_init') &&
        'Without a localeops.yml, call i18n_init with dry_run, show me the config, and then write it.',
      has('i18n_add_locale') &&
        `${locales ? `Call i18n_add_locale for each of: ${locales}.` : 'Ask me which locales I want, and call i18n_add_locale for each.'} It keeps the locales that are there.`,
      has('i18n_check') && 'Call i18n_check, and tell me of the errors.',
      'Have me commit the config and the locale files, since the loop reads only commits.',
      has('i18n_sync')
        ? 'Call i18n_sync with draft: false, and then with dry_run. Tell me what is live, and what a model would draft if I agree.'
        : READ_ONLY,
      has('get_sdk_snippet') && 'If the app is to read its strings from LocaleOps, call get_sdk_snippet.',
    ],
  },
  {
    name: 'translate_site',
    title: 'Translate',
    description: 'Translate what is missing or stale, and propose it for review.',
    arguments: [{ name: 'locales', description: 'Such as "de, fr". Without it, you are asked' }],
    steps: ({ locales }, has) => [
      `Call i18n_coverage. ${locales ? `Work on these locales: ${locales}.` : 'Ask me which locales to work on.'}`,
      has('i18n_add_locale') &&
        'For a locale that has no profile, call i18n_add_locale, and have me commit or merge what it wrote. Never edit `locales` in localeops.yml yourself.',
      'For each, call i18n_list_gaps with undrafted: true, and tell me how much there is.',
      ...(has('i18n_create_draft')
        ? [
            'Call i18n_create_draft, and fill it with i18n_update_draft_keys. Follow the instructions, glossary, references and syntax that came with the gaps, and keep every placeholder and tag. List the undrafted gaps again, until there is none.',
            `For many hundreds of strings, ask me whether to pay for ${has('i18n_translate_draft') ? 'i18n_translate_draft' : 'i18n_fill_draft'} instead.`,
            'Correct every error in the findings, and then call i18n_submit_draft.',
            has('i18n_sync') && 'Call i18n_sync with draft: false, so that only your work is proposed.',
            'Tell me where the proposal is. Do not merge or publish it: a person reviews it first.',
          ]
        : [READ_ONLY]),
    ],
  },
  {
    name: 'i18n_health',
    title: 'Check the translations',
    description: 'Report on coverage, broken strings and what awaits a person.',
    arguments: [{ name: 'profile', description: 'Look closely at this one, such as de:prod' }],
    steps: ({ profile }, has) => [
      has('i18n_coverage') && 'Call i18n_coverage for what is missing and stale.',
      has('i18n_check') && 'Call i18n_check for broken messages in the files.',
      has('i18n_list_syncs') &&
        'Call i18n_list_syncs with per_page: 1 for failures, held removals and what was skipped.',
      'Call list_resources for the conflicts, and for the drafts.',
      Boolean(profile) && `Call i18n_list_gaps for ${profile}, and i18n_explain_key for any key that surprises you.`,
      'Change nothing. Report the worst first: what is broken, what awaits a person, what is missing. Give each its fix.',
    ],
  },
  {
    name: 'rotate_sdk_keys',
    title: 'Rotate the public key',
    description: 'Replace the public key that apps load their strings with, without an outage.',
    arguments: [],
    steps: () => [
      'Call list_resources with kind: sdk_keys, and find each place where the app uses one of those keys.',
      'No tool manages credentials. Have me run `localeops tokens create web --public-key`. Never ask me for a token (i18n_at_…).',
      'Call list_resources again for the new key (i18n_pk_…), which is no secret, and put it in each of those places.',
      'Have me deploy, and check that the app still loads its strings.',
      'Only then have me revoke the old key with `localeops tokens revoke`. Warn me that apps which still use it will get no more strings.',
    ],
  },
  ...FLAG_PROMPTS,
];

export function promptText(prompt: McpPrompt, ...context: Parameters<McpPrompt['steps']>): string {
  const steps = prompt.steps(...context).filter((step) => step !== false);
  return [prompt.description, '', ...steps.map((step, index) => `${index + 1}. ${step}`)].join('\n');
}
