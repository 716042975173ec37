/** Who can draft. It imports nothing, so that the command line's help can list them. */
export const PROVIDER_NAMES = ['anthropic', 'openai', 'pseudo', 'none'] as const;
