import type { Config } from '../catalog/config/types.ts';
import type { Env } from '../catalog/limits.ts';
import { rulesOf } from '../catalog/messages/check.ts';
import { isModelProvider, isSetUp } from './model/settings.ts';
import { modelTranslator } from './model/translator.ts';
import { pseudoTranslator } from './pseudo.ts';
import type { Translator } from './types.ts';

/** `openai` is never the default: its key is often set for other tools, and it needs a model's name. */
export function providerName(config: Config, env: Env): NonNullable<Config['translate']['provider']> {
  return config.translate.provider ?? (isSetUp('anthropic', env) ? 'anthropic' : 'none');
}

export function createTranslator(config: Config, env: Env): Translator | undefined {
  const provider = providerName(config, env);
  if (isModelProvider(provider)) return modelTranslator(provider, config, env);
  return provider === 'pseudo' ? pseudoTranslator(rulesOf(config)) : undefined;
}
