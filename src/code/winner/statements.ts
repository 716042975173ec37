import { contains, type Node, type Span } from '../syntax/node.ts';
import { bindingsIn, namesIn } from '../syntax/scope.ts';
import type { Edit, Slice } from '../wrap/edits.ts';
import type { Evaluator } from './known.ts';

const LISTS = ['program', 'statement_block', 'switch_case', 'switch_default'];
const EXITS = ['return_statement', 'throw_statement'];

const lineStart = ({ fileText, start }: Node) => fileText.slice(0, start).lastIndexOf('\n') + 1;
const indentOf = (node: Node) => /^[ \t]*/.exec(node.fileText.slice(lineStart(node)))?.[0] ?? '';

/** Removes a node, with its lines if it has them to itself, and with a blank line that would be left over. */
export function removal(node: Node): Edit {
  const { fileText, start, end } = node;
  const rest = /^[ \t]*\r?\n([ \t]*\r?\n)?/.exec(fileText.slice(end));
  if (!rest || lineStart(node) + indentOf(node).length !== start) return { start, end, text: '' };
  const isAfterGap = /(?:^|\{\s*\n|\n\s*\n)$/.test(fileText.slice(Math.max(0, lineStart(node) - 200), lineStart(node)));
  return { start: lineStart(node), end: end + rest[0].length - (isAfterGap ? 0 : (rest[1]?.length ?? 0)), text: '' };
}

/** A stretch of code that starts inside `from`, indented as `to` is. Lines in a template string must stay as they are. */
export function moved(slice: Slice, span: Span, from: Node, to: Node): string {
  const text = slice(span).trim();
  if (to.all('template_string').some((each) => contains(span, each) && each.text.includes('\n'))) return text;
  return text.replaceAll(`\n${indentOf(from)}`, `\n${indentOf(to)}`);
}

/** Whether the block's own names would clash with, or hide, any that the rest of the enclosing code uses. */
function needsScope(block: Node, statement: Node): boolean {
  const own = new Set(bindingsIn(block).map(({ site }) => site.text));
  const around = statement.parent?.parent ?? statement.parent ?? statement;
  const isDropped = (name: Node) =>
    name.start > statement.end && block.children.at(-1)?.is(...EXITS) && contains(statement.parent ?? around, name);
  return namesIn(around).some((name) => own.has(name.text) && !contains(statement, name) && !isDropped(name));
}

/** Puts `kept` in the place of `statement`. Where it returns or throws, what follows was the other branch. */
function replacement(statement: Node, kept: Node[]): Edit[] {
  const { parent, start, end } = statement;
  const [first, last] = [kept[0], kept.at(-1)];
  const isListed = parent?.is(...LISTS) ?? false;
  if (!first || !last || (first === last && first.is('statement_block') && first.children.length === 0)) {
    if (!parent?.is('else_clause')) return [isListed ? removal(statement) : { start, end, text: '{}' }];
    return [{ start: parent.parent?.field('consequence')?.end ?? parent.start, end, text: '' }];
  }
  const inner =
    first === last && first.is('statement_block') && isListed && !needsScope(first, statement) ? first : undefined;
  const span = inner ? { start: inner.start + 1, end: inner.end - 1 } : { start: first.start, end: last.end };
  const code = (slice: Slice) => moved(slice, span, inner?.children[0] ?? first, statement);
  const edit: Edit = { start, end, text: (slice) => (isListed || first === last ? code(slice) : `{ ${code(slice)} }`) };
  const exits = (last.is('statement_block') ? last.children.at(-1) : last)?.is(...EXITS);
  const following = isListed && exits ? (parent?.children.filter((each) => each.start >= end) ?? []) : [];
  // A function is hoisted, so code above may call it.
  if (following.some((each) => each.is('function_declaration'))) return [edit];
  return [{ ...edit, end: following.at(-1)?.end ?? end }];
}

/** The statements that a decided `switch` runs. Undefined where they cannot stand alone. */
function caseTaken(node: Node, value: unknown, evaluator: Evaluator): Node[] | undefined {
  const cases = node.field('body')?.children ?? [];
  if (cases.some((each) => each.is('switch_case') && !evaluator.of(each.field('value')))) return undefined;
  const bodyOf = (each: Node) => each.children.slice(each.is('switch_case') ? 1 : 0);
  const taken =
    cases.find((each) => each.is('switch_case') && evaluator.of(each.field('value'))?.value === value) ??
    cases.find((each) => each.is('switch_default'));
  const [body = [], ...later] = taken
    ? cases
        .slice(cases.indexOf(taken))
        .map(bodyOf)
        .filter(({ length }) => length > 0)
    : [];
  const last = body.at(-1);
  const kept = last?.is('break_statement') && last.children.length === 0 ? body.slice(0, -1) : body;
  const ends =
    kept !== body || later.length === 0 || (last?.is('statement_block') ? last.children.at(-1) : last)?.is(...EXITS);
  const isTied = kept.some((each) => each.is('lexical_declaration') || each.all('break_statement').length > 0);
  return ends && !isTied ? kept : undefined;
}

/** The edits that leave only the branch which an `if` or a `switch` takes. */
export function foldStatement(node: Node, evaluator: Evaluator): Edit[] {
  const test = evaluator.decided(node.field(node.is('if_statement') ? 'condition' : 'value'));
  if (!test) return [];
  const branch = test.value ? node.field('consequence') : node.field('alternative')?.children[0];
  const kept = node.is('if_statement') ? (branch ? [branch] : []) : caseTaken(node, test.value, evaluator);
  return kept ? replacement(node, kept) : [];
}
