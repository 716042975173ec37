import type { Node } from '../syntax/node.ts';
import { resolve, usesOf } from '../syntax/scope.ts';
import type { CodeStyle } from './code-style.ts';
import type { Edit } from './edits.ts';
import type { TranslatorSource } from './library.ts';

/** Turns `const links: Link[] = […]` into `const links = (t): Link[] => […]`. */
export function listAsFunction(declarator: Node, parameter: string): Edit[] {
  const [name, type, value] = ['name', 'type', 'value'].map((field) => declarator.field(field));
  if (!name || !value) return [];
  return [{ start: name.end, end: value.start, text: ` = (${parameter})${type?.text ?? ''} => ` }];
}

export function translatorType(callee: string, { isAwaited, isDestructured }: TranslatorSource, quote: string): string {
  const type = `ReturnType<typeof ${callee}>`;
  return (isAwaited ? `Awaited<${type}>` : type) + (isDestructured ? `[${quote}t${quote}]` : '');
}

/** Turns `export const metadata = {…}` into `generateMetadata`, which starts with `statement`. */
export function metadataAsFunction(declarator: Node, statement: string, { eol, indent, semicolon }: CodeStyle): Edit[] {
  const [whole, type, value] = [declarator.parent, declarator.field('type')?.children[0], declarator.field('value')];
  if (!whole || !value) return [];
  const head = `async function generateMetadata()${type ? `: Promise<${type.text}>` : ''} {`;
  // Indenting would change the text of a template that has several lines.
  const isRigid = value.all('template_string').some(({ text }) => text.includes('\n'));
  const indented = (code: string) => (isRigid ? code : code.replace(/\n(?![\r\n])/g, `\n${indent}`));
  const text: Edit['text'] = (slice) =>
    [head, indent + statement, `${indent}return ${indented(slice(value))}${semicolon}`, '}'].join(eol);
  return [{ start: whole.start, end: whole.end, text }];
}

/** Removes the constants, such as `noun`, whose every use has gone into a plural. */
export function withoutAliases(aliases: readonly Node[]): Edit[] {
  const sites = new Set(aliases.flatMap((alias) => resolve(alias.text, alias)?.site ?? []));
  return [...sites].flatMap((site) => {
    const statement = site.parent?.parent;
    if (statement?.children.length !== 1 || statement.parent?.is('export_statement')) return [];
    if (!usesOf(site).every((use) => aliases.includes(use))) return [];
    const { fileText, start, end } = statement;
    return { start, end: end + (/^\s*/.exec(fileText.slice(end))?.[0].length ?? 0), text: '' };
  });
}
