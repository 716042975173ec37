import type { Node } from '../syntax/node.ts';
import { namesIn, resolve } from '../syntax/scope.ts';
import { directivesIn, stringOf } from '../syntax/script.ts';
import { type CodeStyle, freeName, indentAt, pastComment } from './code-style.ts';
import { type Edit, insertion } from './edits.ts';

export interface Import {
  name: string;
  from: string;
}

/** The imports that one script is to gain. */
export class Imports {
  readonly #added = new Map<string, Map<string, string>>();
  readonly #statements: Node[];

  constructor(
    private readonly root: Node,
    private readonly codeStyle: CodeStyle,
  ) {
    this.#statements = root.children.filter((statement) => statement.is('import_statement'));
  }

  #listsFrom(from: string): Node[] {
    return this.#statements
      .filter((statement) => stringOf(statement.field('source')) === from && !/^import\s+type\b/.test(statement.text))
      .flatMap((statement) => statement.all('named_imports'));
  }

  /** The name under which code at `site` can use it. */
  use({ name, from }: Import, site: Node): string {
    const specifiers = this.#listsFrom(from).flatMap((list) => list.children);
    const present = specifiers.find((each) => each.field('name')?.text === name && !each.text.startsWith('type '));
    const local = present?.field('alias')?.text ?? name;
    if (present && resolve(local, site)?.holder.is('import_statement')) return local;
    const added = this.#added.get(from) ?? new Map<string, string>();
    const taken = () => new Set(namesIn(this.root).map(({ text }) => text));
    const chosen = added.get(name) ?? freeName([name], taken());
    this.#added.set(from, added.set(name, chosen));
    return chosen;
  }

  /** Adds whole lines after the imports, or where they would be. */
  #linesAfter(lines: readonly string[]): Edit {
    const { eol } = this.codeStyle;
    const { fileText, children } = this.root;
    const last = this.#statements.at(-1);
    const anchor = last ?? directivesIn(this.root).at(-1);
    if (anchor) {
      const text = lines.map((line) => eol + indentAt(fileText, anchor.start) + line).join('');
      return insertion(pastComment(fileText, anchor.end), last ? text : eol + text);
    }
    // Keep a comment with the statement below it, unless it is a directive for the whole file, such as a linter's.
    const first = children.find((child) => !child.is('hash_bang_line'))?.start ?? this.root.end;
    const head = fileText.slice(this.root.start, first);
    const kept =
      /^[\s\S]*\n\s*\n/.exec(head)?.[0] ?? (/@jsx|@flow|@ts-|eslint-disable\s|^#!|<reference/.test(head) ? head : '');
    return insertion(this.root.start + kept.length, lines.join(eol) + eol + eol);
  }

  /** `then` are statements to follow the new imports. */
  edits(then: readonly string[] = []): Edit[] {
    const { quote, semicolon, eol } = this.codeStyle;
    const lines: string[] = [];
    const edits = [...this.#added].flatMap(([from, names]) => {
      const written = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`)).sort();
      const list = this.#listsFrom(from)[0];
      const last = list?.children.at(-1);
      if (!last) lines.push(`import { ${written.join(', ')} } from ${quote}${from}${quote}${semicolon}`);
      if (!list || !last) return [];
      const gap = list.text.includes('\n') ? eol + indentAt(last.fileText, last.start) : ' ';
      return insertion(last.end, written.map((name) => `,${gap}${name}`).join(''));
    });
    return lines.length + then.length > 0 ? [...edits, this.#linesAfter([...lines, ...then])] : edits;
  }
}
