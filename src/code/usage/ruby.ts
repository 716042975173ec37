import type { Node } from '../syntax/node.ts';
import { branchesOf, combine, UNKNOWN, type Use } from './use.ts';

function textsOf(node: Node): string[] {
  if (node.is('simple_symbol')) return [node.text.slice(1)];
  if (node.is('string_content')) return [node.text];
  if (node.is('escape_sequence')) return [node.text.slice(1)];
  if (node.is('conditional')) return branchesOf(node).flatMap(textsOf);
  if (node.is('parenthesized_statements', 'interpolation') && node.children.length === 1)
    return node.children.flatMap(textsOf);
  const isSum = node.is('binary') && node.field('operator')?.text === '+';
  const isJoined = isSum || node.is('string', 'chained_string', 'delimited_symbol', 'bare_symbol', 'bare_string');
  return isJoined ? combine(node.children.map(textsOf)) : [UNKNOWN];
}

const isList = (node: Node) => node.is('array', 'symbol_array', 'string_array');

/** What Rails puts before a key that starts with a dot. */
function lazyScope(path: string, call: Node): string {
  const view = /(?:^|\/)app\/views\/([^.]+)/.exec(path)?.[1];
  if (view) return view.replace(/(^|\/)_/g, '$1').replaceAll('/', '.');
  const owner = /(?:^|\/)app\/(?:controllers\/(?!concerns\/)(.+)_controller|mailers\/(?!concerns\/)(.+))\.rb$/.exec(
    path,
  );
  if (!owner) return UNKNOWN;
  // The scope is the running action's, which for a private method or a filter can be any.
  const method = call.ancestors.find((each) => each.is('method'));
  const isPrivate = method?.parent?.children.some(
    (each) => each.start < method.start && /^(?:private|protected)$/.test(each.text),
  );
  const action = method && !isPrivate && !method.parent?.is('argument_list') ? method.field('name')?.text : undefined;
  return `${(owner[1] ?? owner[2] ?? '').replaceAll('/', '.')}.${action ?? UNKNOWN}`;
}

function callUses(call: Node, path: string): Use[] {
  const [method, receiver] = [call.field('method')?.text ?? '', call.field('receiver')?.text];
  const isI18n = /^(?:::)?I18n$/.test(receiver ?? '');
  const isLookup =
    /^(?:t|translate)!?$/.test(method) && (isI18n || /^(?:helpers|h|view_context|self)$/.test(receiver ?? 'self'));
  const [key, ...rest] = call.field('arguments')?.children ?? [];
  if (!key || key.is('pair') || !(isLookup || (isI18n && method === 'exists?'))) return [];
  const options = rest.flatMap((each) => (each.is('hash') ? each.children : each));
  const option = (name: string) => options.find((pair) => pair.field('key')?.text.replace(':', '') === name);
  const scope = option('scope');
  const given = scope?.field('value') ?? scope;
  const scopes = given ? (isList(given) ? given.children : [given]).map(textsOf) : [];
  const fallbacks = option('default')?.all('simple_symbol', 'delimited_symbol') ?? [];
  const isOptional = method === 'exists?' || option('default') !== undefined;
  return [...(isList(key) ? key.children : [key]), ...fallbacks.filter((symbol) => symbol.text !== ':default')]
    .flatMap(textsOf)
    .flatMap((text) =>
      combine(
        [...scopes, [text.startsWith('.') ? (isI18n ? text.slice(1) : lazyScope(path, call) + text) : text]],
        '.',
      ),
    )
    .map((name) => ({ start: key.start, key: name, via: 'ruby', isOptional, takesBranch: true }));
}

export const usesInRuby = (root: Node, path: string): Use[] => root.all('call').flatMap((call) => callUses(call, path));

/** An ERB file's Ruby, with everything else blanked so that each character keeps its place. */
export function rubyOfErb(text: string): string {
  const blank = (part: string) => ' '.repeat(part.length);
  return text.replace(
    /<%(?![%#])(={0,2}-?)([\s\S]*?)(-?%>)|<%#[\s\S]*?%>|<%%|[^<]+|</g,
    (whole, mark?: string, code?: string, end?: string) =>
      code === undefined ? blank(whole) : `${blank(`<%${mark}`)}${code}${blank(end?.slice(1) ?? '')}\n`,
  );
}
