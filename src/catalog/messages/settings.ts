import { libraryOf } from '../libraries/index.ts';
import type { SyntaxName } from './types.ts';

/** Whether `""` is a real value for the key, and not a missing translation. */
export const mayBeBlank = (key: string, syntax: SyntaxName) => !!libraryOf({ syntax }).keys?.mayBeBlank?.test(key);
