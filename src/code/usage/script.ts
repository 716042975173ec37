import type { ParsedFile } from '../syntax/file.ts';
import { ELEMENTS, propOf, tagOf } from '../syntax/jsx.ts';
import { attributeOf, boundName, directivesOf, elementsIn, spanOf } from '../syntax/markup.ts';
import type { Node } from '../syntax/node.ts';
import { constantOf, resolve } from '../syntax/scope.ts';
import { argumentsOf, bare, calleeOf, expressionIn, keyOf, lastName, propertyOf } from '../syntax/script.ts';
import { optionalTexts, ownName, type TranslatorBinding, textsOf, translatorNamed } from './translators.ts';
import { combine, type KeyUse, UNKNOWN } from './use.ts';

/** The keys that the body of i18next's selector names: `$.cart.add` in `t(($) => $.cart.add)`. */
function selectedBy(path: Node | undefined): string[] {
  if (path?.is('identifier')) return [''];
  const [object, index] = [path?.field('object'), path?.field('index')];
  if (!object) return [UNKNOWN];
  return combine([selectedBy(object), index ? textsOf(index) : [path?.field('property')?.text ?? UNKNOWN]], '.');
}

function usesOf(
  key: Node | undefined,
  { prefixes = [''], namespaces, isSdk, isRelative, hasOwnMessages }: TranslatorBinding,
  more: Partial<KeyUse> = {},
): KeyUse[] {
  if (!key) return [];
  const base = { start: key.start, via: isSdk ? 'sdk' : 'script', isRelative, namespaces, ...more } as const;
  // i18next takes the first of a list that exists.
  const isOptional = more.isOptional || hasOwnMessages || bare(key).is('array');
  // An empty key is a stand-in for none, as in `t(error ?? '')`.
  const texts = (key.is('arrow_function') ? selectedBy(key.field('body')) : textsOf(key)).filter(Boolean);
  return texts.flatMap((text) => {
    const [, namespace = '', rest = text] = /^([\w/-]+:)(\S+)$/.exec(text) ?? [];
    return combine([prefixes, [rest]], '.').map((name) => {
      // vue-i18n reads `days[0]` as a path too.
      const fallback = name.includes('[') ? namespace + name.replace(/\[['"]?(.*?)['"]?\]/g, '.$1') : undefined;
      return { ...base, isOptional, key: namespace + name, fallback };
    });
  });
}

/** The translator that a call goes to, and the method: `t(…)`, `t.rich(…)`, `i18n.t(…)`, `this.$te(…)`. */
function targetOf(call: Node, outer: Node | undefined): { translator: TranslatorBinding; method: string } | undefined {
  const callee = bare(call.field('function') ?? call);
  if (callee.is('identifier')) {
    const translator = translatorNamed(callee.text, call, outer);
    return translator && { translator, method: callee.text.replace('$', '') };
  }
  const [object, method] = [callee.field('object'), callee.field('property')?.text ?? ''];
  if (!object) return undefined;
  if (/^(?:t|\$t[cem]?)$/.test(method) || (method === 'exists' && /i18n/i.test(object.text))) {
    const made = object.is('identifier') ? translatorNamed(object.text, call, outer) : undefined;
    const isRelative = method === 't' && !/i18n/i.test(object.text);
    return { translator: made ?? { isRelative }, method: method.replace('$', '') };
  }
  const translator = /^(?:rich|markup|raw|has)$/.test(method) ? translatorNamed(object.text, call, outer) : undefined;
  return translator && { translator, method };
}

/** The key in a descriptor. A reference such as `messages.title` gives none, as its definition is counted. */
function described(descriptor: Node | undefined): KeyUse[] {
  return descriptor ? usesOf(propertyOf(constantOf(descriptor) ?? descriptor, 'id'), {}) : [];
}

function callUses(call: Node, outer: Node | undefined): KeyUse[] {
  const [first, ...rest] = argumentsOf(call);
  const name = lastName(calleeOf(call));
  if (!first) return [];
  if (name === 'formatMessage' || name === 'defineMessage' || (/^\$(?:t|_|format)$/.test(name) && first.is('object')))
    return described(first);
  if (name === 'defineMessages') return bare(first).children.flatMap((pair) => described(pair.field('value')));
  if (calleeOf(call) === 'metadata' && resolve(name, call)?.holder.field('source')?.text.includes('i18n')) {
    return ['title', 'description'].flatMap((field) => usesOf(propertyOf(first, field), { isSdk: true }));
  }
  const target =
    first.is('object') || (first.is('arrow_function') && !first.field('body')?.field('object'))
      ? undefined
      : targetOf(call, outer);
  if (!target) return [];
  const { translator, method } = target;
  const option = (field: string) => rest.map((each) => propertyOf(constantOf(each) ?? each, field)).find(Boolean);
  const namespaces = optionalTexts(option('ns')) ?? translator.namespaces;
  const prefixes = optionalTexts(option('keyPrefix')) ?? translator.prefixes;
  return usesOf(
    first,
    { ...translator, namespaces, prefixes },
    {
      isOptional: /^(?:te|has|exists)$/.test(method),
      takesBranch: /^(?:tm|raw)$/.test(method) || Boolean(option('returnObjects') ?? option('joinArrays')),
      hasContext: option('context') !== undefined,
    },
  );
}

function elementUses(element: Node): KeyUse[] {
  const name = ownName(tagOf(element), element);
  if (name === 'T')
    return usesOf(propOf(element, 'id'), { isSdk: true }, { hasContext: /\bcontext\b/.test(element.text) });
  if (name === 'FormattedMessage') return usesOf(propOf(element, 'id'), {});
  if (name !== 'Trans') return [];
  const t = propOf(element, 't');
  const translator = (t && translatorNamed(bare(t).text, element)) ?? {};
  const namespaces = optionalTexts(propOf(element, 'ns')) ?? translator.namespaces;
  return usesOf(
    propOf(element, 'i18nKey'),
    { ...translator, namespaces },
    { hasContext: propOf(element, 'context') !== undefined },
  );
}

export function usesInScript(root: Node, outer?: Node): KeyUse[] {
  return root
    .all('call_expression', ...ELEMENTS)
    .flatMap((node) => (node.is('call_expression') ? callUses(node, outer) : elementUses(node)));
}

function usesInTemplate(file: ParsedFile): KeyUse[] {
  const outer = file.scripts.find(({ isSetup }) => isSetup)?.root;
  return elementsIn(file.template ? [file.template] : []).flatMap((element) => {
    const name = /^i18n-?t$/i.test(element.tag) ? 'keypath' : element.tag === 'i18n' ? 'path' : undefined;
    const key = name && attributeOf(element, name);
    const plain: KeyUse[] = key ? [{ start: spanOf(element).start, key, via: 'script' }] : [];
    const directed = directivesOf(element).flatMap((directive) => {
      const loc = (directive.forParseResult?.source ?? directive.exp)?.loc;
      if (!loc) return [];
      const root = file.expression(loc);
      const value = expressionIn(root);
      if (directive.name === 't') return usesOf(propertyOf(value, 'path') ?? value, {});
      return name && boundName(directive) === name ? usesOf(value, {}) : usesInScript(root, outer);
    });
    const shown = element.children.flatMap((child) =>
      'content' in child && typeof child.content === 'object'
        ? usesInScript(file.expression(child.content.loc), outer)
        : [],
    );
    return [...plain, ...directed, ...shown];
  });
}

export function usesInFile(file: ParsedFile): KeyUse[] {
  const uses = [...file.scripts.flatMap(({ root }) => usesInScript(root)), ...usesInTemplate(file)];
  // A component with an <i18n> block has messages of its own.
  return file.blocks.some(({ tag }) => tag === 'i18n') ? uses.map((use) => ({ ...use, isOptional: true })) : uses;
}

/** What i18next's set-up says of where keys are looked for. */
export function namespaceSettings({ scripts, text }: ParsedFile, setting: 'defaultNS' | 'fallbackNS'): string[] {
  const members = text.includes(setting)
    ? scripts.flatMap(({ root }) => root.all('pair', 'shorthand_property_identifier'))
    : [];
  return members
    .filter((member) => (member.is('pair') ? keyOf(member) : member.text) === setting)
    .flatMap((member) => textsOf(member.field('value') ?? member))
    .filter((name) => !name.includes(UNKNOWN));
}
