import { type CodeFile, parseFile, placer } from '../syntax/file.ts';
import { contains, type Node } from '../syntax/node.ts';
import type { Parse } from '../syntax/parser.ts';
import { bindingsIn, namesIn } from '../syntax/scope.ts';
import { applyEdits, type Edit } from '../wrap/edits.ts';
import { type Decision, Evaluator } from './known.ts';
import { foldStatement, moved, removal } from './statements.ts';

const EXPRESSIONS = [
  'call_expression',
  'await_expression',
  'member_expression',
  'subscript_expression',
  'identifier',
  'shorthand_property_identifier',
  'unary_expression',
  'binary_expression',
  'ternary_expression',
];
const WRITES = [
  'assignment_expression',
  'augmented_assignment_expression',
  'update_expression',
  'export_specifier',
  'type_query',
];

/** Stands in the text where a use has no literal. If one survives the folding, the file is left to a person. */
const mark = (node: Node) => `\0${node.start}\0`;

function literalFor(value: unknown, quote: string): string {
  const json = JSON.stringify(value) ?? 'undefined';
  return typeof value === 'string' && !value.includes(quote) && !json.includes('\\')
    ? `${quote}${value}${quote}`
    : json;
}

function expressionEdit(node: Node, evaluator: Evaluator, quote: string): Edit | undefined {
  const { start, end, parent } = node;
  const isBodyStart = node.ancestors.some(
    (each) =>
      (each.is('arrow_function') ? each.field('body') : each.is('expression_statement') ? each : undefined)?.start ===
      start,
  );
  const guarded = (text: string) => (isBodyStart && text.startsWith('{') ? `(${text})` : text);
  const chosen = evaluator.chosen(node);
  if (chosen) return { start, end, text: (slice) => guarded(moved(slice, chosen, chosen, node)) };
  const known = evaluator.decided(node);
  if (!known) return undefined;
  const { value, isAnswer } = known;
  const isObject = typeof value === 'object' && value !== null;
  const isReadFrom = parent?.is('member_expression', 'subscript_expression') && parent.start === start;
  const isWritten = parent?.is(...WRITES) && parent.field('right') !== node;
  // A param that the winner lacks comes from the caller's defaults, and an object in a list is compared by identity.
  if (isAnswer || isWritten || (isObject && (parent?.is('array') || (isReadFrom && !Array.isArray(value)))))
    return { start, end, text: mark(node) };
  const text = literalFor(value, quote);
  if (node.is('shorthand_property_identifier')) return { start, end, text: `${node.text}: ${text}` };
  return { start, end, text: typeof value === 'number' && (isReadFrom || value < 0) ? `(${text})` : guarded(text) };
}

/** JSX needs no braces around an element or a plain attribute, and shows nothing for false or null. */
function jsxEdit(node: Node, evaluator: Evaluator): Edit | undefined {
  const [{ start, end }, inner] = [node, node.children[0]];
  const known = evaluator.decided(inner);
  if (node.parent?.is('jsx_attribute')) {
    return typeof known?.value === 'string' && !/["&\n]/.test(known.value)
      ? { start, end, text: `"${known.value}"` }
      : undefined;
  }
  if (!node.parent?.is('jsx_element')) return undefined;
  if (known && (known.value == null || typeof known.value === 'boolean')) return removal(node);
  let kept = inner && evaluator.chosen(inner);
  while (kept?.is('parenthesized_expression') || (kept && evaluator.chosen(kept)))
    kept = evaluator.chosen(kept) ?? kept.children[0];
  const element = kept?.is('jsx_element', 'jsx_self_closing_element') ? kept : undefined;
  return element && { start, end, text: (slice) => moved(slice, element, element, node) };
}

/** A constant whose every name is decided goes, as each use gets the value. */
function declarationEdit(node: Node, evaluator: Evaluator): Edit | undefined {
  const [declarator, other] = node.children;
  if (!declarator || !node.parent || !evaluator.decided(declarator.field('value'))) return undefined;
  const own = bindingsIn(node.parent).filter(({ holder }) => holder === declarator);
  const isWhole = own.length > 0 && own.every(({ site, holder }) => evaluator.declared(site, holder));
  if (isWhole && !other && !node.parent.is('for_statement')) return removal(node);
  return declarator.field('name')?.is('identifier')
    ? undefined
    : { start: node.start, end: node.end, text: mark(node) };
}

function editsIn(root: Node, evaluator: Evaluator): Edit[] {
  const quote = root.all('string').find(({ parent }) => !parent?.is('jsx_attribute'))?.text[0] ?? "'";
  const patterns = root.all('variable_declarator').flatMap((declarator) => declarator.field('name') ?? []);
  const isUse = (node: Node) => !patterns.some((pattern) => contains(pattern, node));
  return [
    ...root.all('if_statement', 'switch_statement').flatMap((node) => foldStatement(node, evaluator)),
    ...root.all('lexical_declaration').flatMap((node) => declarationEdit(node, evaluator) ?? []),
    ...root.all('jsx_expression').flatMap((node) => jsxEdit(node, evaluator) ?? []),
    ...root
      .all(...EXPRESSIONS)
      .filter(isUse)
      .flatMap((node) => expressionEdit(node, evaluator, quote) ?? []),
  ];
}

/** Removes the imports that only the dropped code used. */
function importEdits(before: Node, after: Node): Edit[] {
  const usesIn = (root: Node) => {
    const names = [...namesIn(root), ...root.all('type_identifier')];
    return new Set(
      names.filter(({ ancestors }) => !ancestors.some((each) => each.is('import_statement'))).map(({ text }) => text),
    );
  };
  const [was, is] = [usesIn(before), usesIn(after)];
  const isLeftOver = (name: string) => name !== 'React' && was.has(name) && !is.has(name);
  return after.all('import_statement').flatMap((statement): Edit[] => {
    const sites = bindingsIn(after)
      .filter(({ holder }) => holder === statement)
      .map(({ site }) => site);
    const gone = sites.filter(({ text }) => isLeftOver(text));
    if (gone.length > 0 && gone.length === sites.length) return [removal(statement)];
    const specifiers = statement.all('import_specifier');
    const kept = specifiers.filter((each) => !gone.some((site) => contains(each, site)));
    const [first, second, last] = [specifiers[0], specifiers[1], specifiers.at(-1)];
    if (!first || !second || !last || kept.length === specifiers.length || kept.length === 0) return [];
    return [
      {
        start: first.start,
        end: last.end,
        text: kept.map(({ text }) => text).join(after.fileText.slice(first.end, second.start)),
      },
    ];
  });
}

export type Rewritten = { text: string } | { line: number; message: string };

/** A JavaScript or TypeScript file without the experiment's losing branches, or why it needs a person. */
export function keepWinner(parse: Parse, file: CodeFile, decision: Decision): Rewritten {
  const rootOf = (text: string) => {
    const { scripts, fault } = parseFile(parse, { path: file.path, text });
    return fault === undefined ? scripts[0]?.root : undefined;
  };
  const skip = (at: number, message: string) => ({ line: placer(file)(at).line, message });
  const root = rootOf(file.text);
  const evaluator = new Evaluator(decision);
  const call = root?.all('call_expression').find((node) => evaluator.isCall(node));
  if (!root || !call)
    return skip(file.text.indexOf(decision.name), 'The experiment may be used here, in a way that is not rewritten.');
  const folded = applyEdits(file.text, editsIn(root, evaluator));
  const unknown = /\0(\d+)\0/.exec(folded)?.[1];
  if (unknown)
    return skip(
      Number(unknown),
      `This uses more than the winner's group and params. Keep what ${decision.group} does by hand.`,
    );
  const after = rootOf(folded);
  const text = after && applyEdits(folded, importEdits(root, after));
  return text !== undefined && rootOf(text)
    ? { text }
    : skip(call.start, `Dropping the other branches would break this file. Keep what ${decision.group} does by hand.`);
}
