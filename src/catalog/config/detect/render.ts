import { stringify } from 'yaml';
import type { Config } from '../types.ts';

/** The settings that `init` can work out. */
export type Detected = Pick<Config, 'source' | 'files' | 'aliases'>;

const NEXT_STEPS = `
# The targets are the locales that have a file. To add one, list them all:
# locales: [de, fr, pt-BR]

# translate:
#   instructions: Say what the product is, and how it addresses people.
`;

export function renderConfig({ source, files, aliases }: Detected): string {
  const settings = {
    source,
    files: files.map(({ path, syntax, chunk, prefix, exclude }) => ({
      path,
      syntax,
      chunk,
      prefix,
      exclude: exclude.length ? exclude : undefined,
    })),
    aliases: Object.keys(aliases).length ? aliases : undefined,
  };
  // YAML 1.1 quoting keeps Norwegian "no" a string for every other tool that reads the file.
  return stringify(settings, { version: '1.1', lineWidth: 0 }) + NEXT_STEPS;
}
