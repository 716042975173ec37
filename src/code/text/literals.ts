import { decodeEntities, ELEMENTS, propName, propOf, tagOf } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { usesOf } from '../syntax/scope.ts';
import { calleeOf, FUNCTIONS, keyOf, lastName, operatorOf, piecesOf, stringOf } from '../syntax/script.ts';
import { constantAround, shownList, shownMetadata } from './constants.ts';
import { CHOICE, partsFrom } from './expression.ts';
import { submitsText } from './jsx.ts';
import { type Part, type Phrase, wordsOf } from './phrase.ts';
import {
  hasWords,
  isComponent,
  isLabel,
  isOption,
  isSentence,
  isShownMeta,
  isTextAttribute,
  isTextName,
  showsValue,
} from './prose.ts';
import { ELLIPSIS } from './sentences.ts';

export const UNSURE = 'It may be stored, compared or sent as well as shown. If it is only shown, wrap it by hand.';
const COMPARED =
  'The text is compared, searched or a type in this file, so translating it would change what the code does.';

/** Calls whose strings are for machines or developers, or are translated already. */
const QUIET_CALL =
  /^(?:(?:\w+\.)*(?:console|log|logger|Sentry|analytics|classList|headers|localStorage|sessionStorage)\.|(?:require|import|debug|log|warn|assert|invariant|cn|cx|cva|clsx|classNames|classnames|twMerge|Symbol|RegExp|URL|fetch|track|msg|metadata)$)|(?:^|\.)(?:[A-Z]\w*)?(?:Error|Exception)$|(?:^|\.)(?:\$?t[cem]?|\$_|translate|rich|formatMessage|defineMessages?|querySelector(?:All)?|matchMedia|includes|startsWith|endsWith|indexOf|\$?emit)$/;
const QUIET_NAME =
  /^(?:class|style|id|key|href|src|to|type|name|d|sx|role|rel|value|defaultMessage|displayName|fontFamily|data-.*)$|class(?:Name|es)?$/i;
const QUIET_PARENT = [
  'import_statement',
  'export_statement',
  'literal_type',
  'subscript_expression',
  'switch_case',
  'call_expression',
  'enum_assignment',
];
const SHOWING_CALL =
  /^(?:(?:window\.)?(?:alert|confirm)|(?:this\.\$)?toast(?:\.\w+)?|(?:add|show)Toast|notifications\.show|(?:message|notification)\.(?:success|error|info|warning)|enqueueSnackbar|Alert\.alert|set\w*(?:Error|Message|Notice))$/;
const SHOWN_STATE = /^(?:this\.\w*(?:error|message|notice)|\w*(?:error|message|notice)\.value|document\.title)$/i;

const isComparison = (node: Node | undefined) => /^(?:[!=]==?|in)$/.test(operatorOf(node) ?? '');

/** As in `message.includes('failed')`. */
const isSought = ({ parent, text }: Node) =>
  parent?.is('arguments') === true &&
  hasWords(text) &&
  /\.(?:includes|startsWith|endsWith|indexOf)$/.test(calleeOf(parent.parent ?? parent));

/** The outermost expression that may have `node`'s value, past brackets, conditions' branches and fallbacks. */
function carrierOf(node: Node): Node {
  const { parent } = node;
  if (!parent) return node;
  const operator = operatorOf(parent);
  const passes =
    parent.is('parenthesized_expression', 'jsx_expression') ||
    (parent.is('ternary_expression') && parent.field('condition') !== node) ||
    operator === '||' ||
    operator === '??' ||
    (operator === '&&' && parent.field('right') === node);
  return passes ? carrierOf(parent) : node;
}

function isShownProp(prop: Node): boolean {
  const [element, name] = [prop.parent ?? prop, propName(prop)];
  if (tagOf(element) === 'meta') {
    const subject = stringOf(propOf(element, 'name') ?? propOf(element, 'property'));
    return name === 'content' && isShownMeta(subject);
  }
  const isLabelled = showsValue(tagOf(element), stringOf(propOf(element, 'type')), Boolean(propOf(element, 'name')));
  return isTextAttribute(name, tagOf(element)) || (name === 'value' && isLabelled);
}

/** As in `toast({ title })` and `toast('Saved', { action: { label } })`. */
function isToastField(pair: Node): boolean {
  const list = pair.ancestors.find((each) => !each.is('pair', 'object'));
  const callee = list?.is('arguments') ? calleeOf(list.parent ?? list) : '';
  const name = keyOf(pair) ?? '';
  const isText = isTextName(name) || /^(?:loading|success|error|summary|detail)$/.test(name);
  return isText && SHOWING_CALL.test(callee) && !callee.startsWith('set');
}

/** Whether the value is only displayed, and used for nothing else. `shownRoot` is a displayed template expression. */
function isShown(node: Node, shownRoot: Node | undefined, followsNames = true): boolean {
  const carrier = carrierOf(node);
  const { parent } = carrier;
  if (!parent) return false;
  if (parent.is('expression_statement')) return parent.parent === shownRoot;
  if (parent.is('jsx_element')) return !submitsText(parent);
  if (parent.is('jsx_attribute')) return isShownProp(parent);
  if (parent.is('pair')) return parent.field('value') === carrier && isToastField(parent);
  if (parent.is('arguments'))
    return parent.children[0] === carrier && SHOWING_CALL.test(calleeOf(parent.parent ?? parent));
  if (parent.is('assignment_expression')) return SHOWN_STATE.test(parent.field('left')?.text ?? '');
  const name = parent.is('variable_declarator') && !parent.field('type') ? parent.field('name') : undefined;
  const block = parent.parent?.parent;
  if (!followsNames || !name || !block?.is('statement_block')) return false;
  const uses = usesOf(name);
  return uses.length > 0 && uses.every((use) => isShown(use, undefined, false));
}

/** The ancestors that belong to the same statement, function and element. */
function surroundings(node: Node): Node[] {
  const { ancestors } = node;
  const end = ancestors.findIndex((each) => each.is(...FUNCTIONS, ...ELEMENTS, 'statement_block'));
  return end < 0 ? ancestors : ancestors.slice(0, end);
}

/** A Vue ref is known by the name before its `.value`. */
const assignedName = (assignment: Node) => lastName(assignment.field('left')?.text.replace(/\.value$/, '') ?? '');

function isQuiet(node: Node): boolean {
  const carrier = carrierOf(node);
  const { parent } = carrier;
  if (parent?.is(...QUIET_PARENT) || isComparison(parent) || parent?.field('key') === carrier) return true;
  if (parent?.is('assignment_expression') && QUIET_NAME.test(assignedName(parent))) return true;
  if (parent?.is('pair') && QUIET_NAME.test(keyOf(parent) ?? '')) return true;
  return surroundings(node).some((each) => {
    if (each.is('call_expression', 'new_expression')) {
      return QUIET_CALL.test(calleeOf(each)) || each.field('arguments')?.is('template_string');
    }
    if (each.is('jsx_attribute')) return !isShownProp(each) && QUIET_NAME.test(propName(each));
    return each.is('throw_statement') || (each.is('pair') && /^(?:headers|style)$/.test(keyOf(each) ?? ''));
  });
}

/** The whole of `'Hello, ' + name + '!'`, given one of its strings. */
function wholeOf(node: Node): Node {
  const outer = node.ancestors.find((each) => !each.is('parenthesized_expression'));
  return outer && operatorOf(outer) === '+' ? wholeOf(outer) : node;
}

function partsOf(node: Node): { parts: Part[]; obstacle?: string } {
  // An attribute's quotes hold entities, and no escapes.
  if (node.parent?.is('jsx_attribute')) {
    return { parts: [{ kind: 'text', text: decodeEntities(node.text.slice(1, -1).replace(/\r?\n\s+/g, ' ')) }] };
  }
  const parts = partsFrom(node, false);
  if (parts) return { parts };
  const listed = (piecesOf(node) ?? []).flatMap((text) =>
    typeof text === 'string' ? { kind: 'text' as const, text } : ELLIPSIS,
  );
  return { parts: listed, obstacle: CHOICE };
}

function readsAsText(node: Node, parts: readonly Part[]): boolean {
  const text = wordsOf(
    parts.filter((part) => !ELLIPSIS.includes(part)),
    '0',
  );
  const { parent } = carrierOf(node);
  if (parent?.is('jsx_attribute') && !isComponent(tagOf(parent.parent ?? parent))) return false;
  return isSentence(text) || (parent?.is('pair') === true && isTextName(keyOf(parent) ?? '') && isLabel(text));
}

/** The strings in a script, or in a template's expression, that are meant for people. */
export function findLiterals(root: Node, isRootShown = false): Phrase[] {
  const strings = root.all('string', 'template_string').filter((node) => /\p{L}/u.test(node.text));
  const tested = strings.filter(({ parent }) => isComparison(parent) || parent?.is('switch_case', 'literal_type'));
  const compared = new Set(tested.map(stringOf));
  const sought = strings.filter(isSought).flatMap((node) => stringOf(node)?.toLowerCase() ?? []);
  const isTested = (text: string) => compared.has(text) || sought.some((part) => text.toLowerCase().includes(part));
  return [...new Set(strings.map(wholeOf))].flatMap((node): Phrase[] => {
    const { parts, obstacle } = partsOf(node);
    if (!hasWords(wordsOf(parts))) return [];
    const list = shownList(carrierOf(node), (use) => isShown(use, undefined, false));
    const metadata = shownMetadata(carrierOf(node));
    const shown = Boolean(list ?? metadata) || isShown(node, isRootShown ? root : undefined);
    const { parent } = carrierOf(node);
    const isRendered = shown && parent?.is('jsx_element', 'jsx_attribute', 'expression_statement');
    // Outside markup, a lower-case word such as setError('required') is more likely a code.
    if (!isRendered && !(shown && isLabel(wordsOf(parts))) && !readsAsText(node, parts)) return [];
    if (!list && isQuiet(node)) return [];
    const element = parent?.is('jsx_attribute') ? parent.parent : undefined;
    if (parent && element && isOption(propName(parent), tagOf(element), wordsOf(parts))) return [];
    const doubt = !shown ? UNSURE : !isRendered && isTested(wordsOf(parts)) ? COMPARED : undefined;
    const kind = parent?.is('jsx_attribute') ? 'attribute' : 'literal';
    return [
      {
        kind,
        start: node.start,
        end: node.end,
        parts,
        obstacle: doubt ?? obstacle,
        node,
        constant: constantAround(list, metadata),
      },
    ];
  });
}

export const isQuietAttribute = (name: string): boolean => QUIET_NAME.test(name);
