import { ELEMENTS, tagOf } from '../syntax/jsx.ts';
import { contains, type Node, oncePerNode } from '../syntax/node.ts';
import { bindingsIn, namesIn, resolve } from '../syntax/scope.ts';
import {
  argumentsOf,
  bare,
  calleeOf,
  directivesIn,
  FUNCTIONS,
  hasDirective,
  isAsync,
  lastName,
  stringOf,
} from '../syntax/script.ts';
import { type CodeStyle, freeName, indentAt, pastComment } from './code-style.ts';
import { type Edit, insertion } from './edits.ts';
import type { TranslatorSource } from './library.ts';

const PROVIDER = /^(?:I18nProvider|I18nextProvider|NextIntlClientProvider)$/;
const OUTSIDE = 'It is outside any function component or hook, where no translator can be had. Move it into one.';

/** What holds a function, past `memo(…)` and `forwardRef(…)`. */
function holderOf(func: Node): Node | undefined {
  const call = func.parent?.is('arguments') ? func.parent.parent : undefined;
  return call && /^(?:memo|forwardRef|observer)$/.test(lastName(calleeOf(call))) ? holderOf(call) : func.parent;
}

function nameOf(func: Node): string | undefined {
  const holder = holderOf(func);
  return (holder?.is('variable_declarator') ? holder.field('name') : func.field('name'))?.text;
}

const isComponent = oncePerNode((func) => {
  if (!func.is('arrow_function', 'function_declaration', 'function_expression')) return false;
  const name = nameOf(func);
  if (name && /^use[A-Z]/.test(name)) return true;
  if (name === 'generateMetadata') return isAsync(func);
  const isNamed = name ? /^[A-Z]/.test(name) : holderOf(func)?.is('export_statement');
  return isNamed === true && func.all(...ELEMENTS).length > 0;
});

const hookAround = (func: Node) =>
  func.parent?.is('arguments') && func.parent.parent ? lastName(calleeOf(func.parent.parent)) : '';

/** The component or hook whose `t` code at `node` can use, or why there is none. */
export function componentOf(node: Node, called: ReadonlySet<string>): Node | string {
  for (const func of node.ancestors.filter((each) => each.is(...FUNCTIONS))) {
    const body = func.field('body');
    if (hasDirective(body, /^use (?:server|cache)/))
      return 'A Server Action or cached function cannot use the translator around it.';
    if (/^use\w*Effect$/.test(hookAround(func)))
      return 'It is in an effect, which would run again when the strings change. Wrap it by hand.';
    // A component that is called as a plain function can neither use a hook nor become async.
    if (!isComponent(func) || called.has(nameOf(func) ?? '')) continue;
    return body && contains(body, node)
      ? func
      : "A parameter's default is set before a hook can run. Move it into the body.";
  }
  const isInClass = node.ancestors.some((each) => each.is('class_body'));
  return isInClass
    ? 'A class component cannot call a hook. Make it a function, or pass the text in as a prop.'
    : OUTSIDE;
}

const isProvider = (node: Node) => node.is('jsx_element') && PROVIDER.test(tagOf(node));

export const rendersProvider = oncePerNode((func) => func.all('jsx_element').some(isProvider));

/** Whether an element at `node` is rendered, as far as can be seen, inside the provider. */
export function isProvided(node: Node): boolean {
  const chain = [node, ...node.ancestors];
  const outermost = chain.findLast((each) => each.is(...FUNCTIONS));
  return chain.some(isProvider) || (outermost !== undefined && !rendersProvider(outermost));
}

/** Whether a type other than its own return type says what it gives: an overload's, or its variable's. */
function isTypedApart(func: Node): boolean {
  const type = func.parent?.is('variable_declarator') ? func.parent.field('type') : undefined;
  if (type) return !/\b(?:FC|FunctionComponent|NextPage)\b/.test(type.text);
  const statements = func.ancestors.at(-1)?.children ?? [];
  return statements
    .map((each) => each.field('declaration') ?? each)
    .some((each) => each.is('function_signature') && each.field('name')?.text === nameOf(func));
}

/** Whether it can be made async. A hook cannot, nor can a component that calls one or is in `forwardRef`. */
export const canBecomeAsync = oncePerNode((func) => {
  const names = [nameOf(func) ?? '', ...func.all('call_expression').map((call) => lastName(calleeOf(call)))];
  return !func.parent?.is('arguments') && !isTypedApart(func) && !names.some((name) => /^use(?:[A-Z]|$)/.test(name));
});

/** Finds a `t` that `scope` already gets from the same call, and that is visible at `site`. */
export function presentTranslator(scope: Node, getter: TranslatorSource, site: Node): string | undefined {
  return bindingsIn(scope).find(({ site: name, holder }) => {
    const value = holder.field('value');
    const call = value && bare(value);
    if (!call || calleeOf(call) !== getter.name || holder.end > site.start) return false;
    const given = argumentsOf(call).map((each) => stringOf(each) ?? '?');
    const isT =
      !getter.isDestructured || (name.parent?.is('pair_pattern') ? name.parent.field('key') : name)?.text === 't';
    return isT && given.join() === (getter.argument ?? '') && resolve(name.text, site)?.site === name;
  })?.site.text;
}

export const translatorName = (scope: Node): string =>
  freeName(['t', 'translate'], new Set(namesIn(scope).map(({ text }) => text)));

export function declaration(
  name: string,
  callee: string,
  getter: TranslatorSource,
  { quote, semicolon }: CodeStyle,
): string {
  const pattern = !getter.isDestructured ? name : name === 't' ? '{ t }' : `{ t: ${name} }`;
  const argument = getter.argument ? quote + getter.argument + quote : '';
  return `const ${pattern} = ${getter.isAwaited ? 'await ' : ''}${callee}(${argument})${semicolon}`;
}

export function madeAsync(func: Node): Edit[] {
  if (isAsync(func)) return [];
  const type = func.field('return_type')?.children[0];
  return [
    insertion(func.start, 'async '),
    ...(type ? [insertion(type.start, 'Promise<'), insertion(type.end, '>')] : []),
  ];
}

/** Makes `statement` the first of a function, which is before any early return or condition. */
export function atTop(func: Node, statement: string, { eol, indent, semicolon }: CodeStyle): Edit[] {
  const body = func.field('body');
  if (!body) return [];
  const { fileText } = func;
  const outer = indentAt(fileText, func.start);
  if (!body.is('statement_block')) {
    const arrow = fileText.slice(0, body.start).trimEnd();
    const start = arrow.endsWith('=>') ? arrow.length : body.start;
    const head = ` {${eol}${outer}${indent}${statement}${eol}${outer}${indent}return `;
    return [{ start, end: body.end, text: (slice) => `${head}${slice(body)}${semicolon}${eol}${outer}}` }];
  }
  const first = body.children[0] ?? body;
  const at = pastComment(fileText, directivesIn(body).at(-1)?.end ?? body.start + 1);
  const isOneLine = !fileText.slice(body.start, first.start).includes('\n');
  const closed = isOneLine || /^[([`]/.test(first.text) ? statement.replace(/;?$/, ';') : statement;
  return [insertion(at, (isOneLine ? ' ' : eol + indentAt(fileText, first.start)) + closed)];
}

/** The dependency lists of the memos between `node` and its component, which must name `t` too. */
export function dependencyLists(node: Node, component: Node): Node[] {
  return node.ancestors
    .filter(
      (each) => each.is(...FUNCTIONS) && contains(component, each) && /^use(?:Memo|Callback)$/.test(hookAround(each)),
    )
    .flatMap((func) => func.parent?.children[1] ?? [])
    .filter((list) => list.is('array'));
}
