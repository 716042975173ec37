import { Document, isScalar, isSeq, visit } from 'yaml';
import type { Config } from '../types.ts';

/** The settings that `init` can work out. */
export type Detected = Pick<Config, 'source' | 'files' | 'aliases' | 'overlays'>;

const NEXT_STEPS = `
# The targets are the locales that have a file, and localeops locales add makes one. To keep only some, list them:
# locales: [de, fr, pt-BR]

# translate:
#   instructions: Say what the product is, and how it addresses people.
`;

const NOTES: Record<string, string> = {
  aliases: ' Locales whose files have a name that is no well-known code.',
  overlays: ' These hold only what differs from their parent, so they get no drafts.',
};

const unlessEmpty = <Values extends object>(values: Values | undefined) =>
  values && Object.keys(values).length > 0 ? values : undefined;

export function renderConfig({ source, files, aliases, overlays }: Detected): string {
  const settings = {
    source,
    files: files.map((set) => ({
      path: set.path,
      source: set.source,
      library: set.library,
      syntax: set.library ? undefined : set.syntax,
      locales: set.locales,
      chunk: set.chunk,
      prefix: set.prefix,
      exclude: unlessEmpty(set.exclude),
    })),
    aliases: unlessEmpty(aliases),
    overlays: unlessEmpty(overlays),
  };
  // YAML 1.1 quoting keeps Norwegian "no" a string for every other tool that reads the file.
  const document = new Document(settings, { version: '1.1', aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }) {
      if (!isScalar(key)) return;
      key.commentBefore = NOTES[String(key.value)];
      if (key.value === 'locales' && isSeq(value)) value.flow = true;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }) + NEXT_STEPS;
}
