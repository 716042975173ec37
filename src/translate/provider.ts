import type { Config } from '../catalog/config/types.ts';
import type { Env } from '../catalog/limits.ts';
import { rulesOf } from '../catalog/messages/check.ts';
import { modelTranslator } from './model/translator.ts';
import { pseudoTranslator } from './pseudo.ts';
import type { Translator } from './types.ts';

export function providerName(config: Config, env: Env): NonNullable<Config['translate']['provider']> {
  return config.translate.provider ?? (env.ANTHROPIC_API_KEY?.trim() ? 'anthropic' : 'none');
}

export function createTranslator(config: Config, env: Env): Translator | undefined {
  switch (providerName(config, env)) {
    case 'anthropic':
      return modelTranslator(config, env);
    case 'pseudo':
      return pseudoTranslator(rulesOf(config));
    case 'none':
      return undefined;
  }
}
