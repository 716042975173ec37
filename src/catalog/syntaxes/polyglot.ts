import { positionalForms } from '../plurals/positional.ts';
import { namedSyntax } from './named.ts';
import { withBranches } from './pipes.ts';

const SEPARATOR = '||||';

export const polyglot = withBranches(
  namedSyntax({ placeholder: /%\{([^{}\n]*)\}/g, example: '%{name}', isExact: true }),
  {
    separator: SEPARATOR,
    countName: 'smart_count',
    formsOf: (locale) => positionalForms('polyglot', locale),
    isPlural: ({ text }) => text.includes(SEPARATOR),
  },
);
