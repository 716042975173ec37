import type { Node } from '../syntax/node.ts';

/** How a file is written, so that new lines look like its own. */
export interface CodeStyle {
  eol: string;
  indent: string;
  quote: string;
  semicolon: string;
}

export function codeStyleOf(text: string, root: Node | undefined): CodeStyle {
  const string = root?.all('string').find(({ parent }) => !parent?.is('jsx_attribute'));
  const statements =
    root?.all('import_statement', 'lexical_declaration', 'return_statement', 'expression_statement') ?? [];
  return {
    eol: /\r?\n/.exec(text)?.[0] ?? '\n',
    indent: /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ',
    quote: string?.text[0] ?? "'",
    semicolon: statements.length === 0 || statements.some((each) => each.text.endsWith(';')) ? ';' : '',
  };
}

/** The space at the start of the line that holds `at`. */
export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', at - 1) + 1, at + 1))?.[0] ?? '';

/** Where a line can be added after `at`: past a comment on the same line, unless more code follows there. */
export function pastComment(text: string, at: number): number {
  const rest = /[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)?(?=\r?\n|$)/y;
  rest.lastIndex = at;
  return at + (rest.exec(text)?.[0].length ?? 0);
}

/** The first of `names` that is free, or else a numbered one. */
export function freeName(names: readonly [string, ...string[]], taken: ReadonlySet<string>): string {
  let name = names.find((each) => !taken.has(each));
  for (let number = 2; name === undefined; number++) {
    if (!taken.has(`${names[0]}${number}`)) name = `${names[0]}${number}`;
  }
  return name;
}
