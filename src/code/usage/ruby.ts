import type { Node } from '../syntax/node.ts';
import { branchesOf, combine, type KeyUse, UNKNOWN } from './use.ts';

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

/** What Rails puts before a key that starts with a dot, in the order that it tries. */
export function lazyScopes(path: string, call: Node): string[] {
  const view = /(?:^|\/)app\/views\/([^.]+)/.exec(path)?.[1];
  // A view that is a Ruby class takes its scope from the class, in a way that each app can set.
  if (view && !path.endsWith('.rb')) return [view.replace(/(^|\/)_/g, '$1').replaceAll('/', '.')];
  const owner = /(?:^|\/)app\/(?:controllers\/(?!concerns\/)(.+)_controller|mailers\/(?!concerns\/)(.+))\.rb$/.exec(
    path,
  );
  if (!owner) return [UNKNOWN];
  // The scope is the running action's, which for a private method or a filter can be any.
  const method = call.ancestors.find((each) => each.is('method'));
  const isPrivate = method?.parent?.children.some(
    (each) => each.start < method.start && /^(?:private|protected)$/.test(each.text),
  );
  const action = method && !isPrivate && !method.parent?.is('argument_list') ? method.field('name')?.text : undefined;
  const own = (owner[1] ?? owner[2] ?? '').replaceAll('/', '.');
  return [`${own}.${action ?? UNKNOWN}`, own];
}

/** Whether a scope may come from elsewhere: `**options`, `with_options`, or a `t` that the class defines. */
function mayBeScoped(call: Node, options: readonly Node[]): boolean {
  const name = call.field('receiver') ? undefined : call.field('method')?.text;
  return (
    options.some((option) => !option.is('pair')) ||
    call.ancestors.some(
      (each) =>
        (each.is('call') && each.field('method')?.text === 'with_options') ||
        (name && each.children.some((child) => child.is('method') && child.field('name')?.text === name)),
    )
  );
}

function callUses(call: Node, path: string): KeyUse[] {
  const [method, receiver] = [call.field('method')?.text ?? '', call.field('receiver')?.text];
  const isI18n = /^(?:::)?I18n$/.test(receiver ?? '');
  const isLookup =
    /^(?:t|translate)!?$/.test(method) && (isI18n || /^(?:helpers|h|view_context|self)$/.test(receiver ?? 'self'));
  const [key, ...rest] = call.field('arguments')?.children ?? [];
  if (!key || key.is('pair') || !(isLookup || (isI18n && method === 'exists?'))) return [];
  const options = rest.flatMap((each) => (each.is('hash') ? each.children : each));
  const option = (name: string) => options.find((pair) => pair.field('key')?.text.replace(/[:'"]/g, '') === name);
  const scope = option('scope');
  const given = scope?.field('value') ?? scope;
  const scopes = given ? (isList(given) ? given.children : [given]).map(textsOf) : [];
  const fallbacks = option('default')?.all('simple_symbol', 'delimited_symbol') ?? [];
  const isOptional = method === 'exists?' || option('default') !== undefined;
  const isRelative = !scope && mayBeScoped(call, options);
  const base = { start: key.start, via: 'ruby', isOptional, isRelative, takesBranch: true } as const;
  return [...(isList(key) ? key.children : [key]), ...fallbacks.filter((symbol) => symbol.text !== ':default')]
    .flatMap(textsOf)
    .filter(Boolean)
    .flatMap((text): KeyUse[] => {
      const isLazy = text.startsWith('.') && !isI18n;
      const names = isLazy ? lazyScopes(path, call).map((lazy) => lazy + text) : [text.replace(/^\./, '')];
      const [first = [], second = []] = names.map((name) => combine([...scopes, [name]], '.'));
      return first.map((name, at) => ({ ...base, key: name, fallback: second[at] }));
    });
}

export const usesInRuby = (root: Node, path: string): KeyUse[] =>
  root.all('call').flatMap((call) => callUses(call, path));

/** An ERB file's Ruby, with everything else blanked so that each character keeps its place. */
export function rubyOfErb(text: string): string {
  const blank = (part: string) => ' '.repeat(part.length);
  return text.replace(
    /<%(?![%#])(={0,2}-?)([\s\S]*?)(-?%>)|<%#[\s\S]*?%>|<%%|[^<]+|</g,
    (whole, mark?: string, code?: string, end?: string) =>
      code === undefined ? blank(whole) : `${blank(`<%${mark}`)}${code}${blank(end?.slice(1) ?? '')}\n`,
  );
}
