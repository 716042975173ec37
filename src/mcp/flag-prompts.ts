import { type McpPrompt, READ_ONLY } from './prompt.ts';

const NAME = { name: 'experiment', description: "The experiment's name. Without it, you are asked" };

const which = (name: string | undefined) =>
  name ? `The experiment is ${name}.` : 'Call list_resources with kind: experiments, and ask me which one I mean.';

export const FLAG_PROMPTS: McpPrompt[] = [
  {
    name: 'setup_experimentation',
    title: 'Set up gates and experiments',
    description: 'Set this app up for gates, configs and experiments.',
    arguments: [],
    steps: (_, has) => [
      'Read localeops://docs/flags.',
      has('detect_project')
        ? 'Call detect_project. Without a localeops.yml, follow the prompt setup_i18n first.'
        : 'Call auth_check.',
      has('exp_list_flags') && 'Call exp_list_flags, and tell me what exists already.',
      has('get_sdk_snippet') &&
        'Call get_sdk_snippet with domain: experiment, and add its set-up to the app. Give every user a lasting id in ASCII.',
      has('exp_create_gate')
        ? 'Agree with me on a first gate, and call exp_create_gate with rollout: 0. That also starts the flags file.'
        : READ_ONLY,
      'Tell me which branch to merge. Do not merge it yourself.',
    ],
  },
  {
    name: 'create_experiment',
    title: 'Create an experiment',
    description: 'Design an experiment, put it in the code, and propose it.',
    arguments: [{ name: 'question', description: 'What you want to learn, such as "does a shorter label sell more?"' }],
    steps: ({ question }, has) => [
      question ? `I want to learn this: ${question}` : 'Ask me what I want to learn.',
      'Call list_resources for the events, metrics and universes. Agree with me on the groups, one success event, and what must not get worse.',
      ...(has('exp_create_experiment')
        ? [
            "To test wording, add each variant to the source locale's file as a new key, and give it in its group's strings. A locale joins once its translations are merged.",
            'Call exp_create_experiment, and then exp_add_metric for each guardrail.',
            'Put its snippet in the code, and track the success event where it happens.',
            'Once I have deployed that, call exp_start_experiment, and tell me which branch to merge.',
          ]
        : [READ_ONLY]),
    ],
  },
  {
    name: 'analyze_experiment',
    title: 'Analyse an experiment',
    description: "Explain an experiment's results, and what to do next.",
    arguments: [NAME],
    steps: ({ experiment }, has) => [
      which(experiment),
      has('exp_experiment_status')
        ? 'Call exp_experiment_status with refresh: true.'
        : 'Read localeops://experiments/ with its name.',
      'Tell me the verdict and its reason, the lift with its interval, the guardrails, and any locale that differs.',
      'With wait, name no winner, however good the lift looks. With hold, help me find the cause first.',
      'Change nothing. With ship, offer to follow the prompt cleanup_winner.',
    ],
  },
  {
    name: 'cleanup_winner',
    title: 'Keep the winner',
    description: 'Stop an experiment, and keep only what won.',
    arguments: [NAME],
    steps: ({ experiment }, has) => [
      which(experiment),
      has('exp_experiment_status') &&
        'Call exp_experiment_status. Unless the verdict is ship or it has a winner, ask me before going on.',
      has('exp_stop_experiment')
        ? 'If it has no winner yet, call exp_stop_experiment with the one that I agree to. Users get it at once.'
        : 'If it has no winner yet, have me run `localeops flags stop` with --winner.',
      ...(has('exp_cleanup_winner')
        ? [
            'Call exp_cleanup_winner, show me the diffs, and call it with confirm: true once I agree.',
            'Finish by hand what it lists as skipped, and run the tests. Tell me of the locales that are behind.',
          ]
        : [READ_ONLY]),
    ],
  },
];
