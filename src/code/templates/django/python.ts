import { lineEnd } from '../../../catalog/formats/text.ts';
import type { CodeFile } from '../../syntax/file.ts';
import type { Node } from '../../syntax/node.ts';
import type { Parse } from '../../syntax/parser.ts';
import { pythonCallee, pythonPieces } from '../../syntax/python.ts';
import { UNSURE } from '../../text/literals.ts';
import { distinct, type Part, type Phrase, wordsOf } from '../../text/phrase.ts';
import { hasWords, isLabel, isSentence } from '../../text/prose.ts';
import { codeStyleOf, freeName } from '../../wrap/code-style.ts';
import { insertion } from '../../wrap/edits.ts';
import { settle } from '../find.ts';
import { chainName, snakeValues } from '../html-message.ts';
import type { Template, TemplatePhrase, Writer } from '../language.ts';

const SHOWN_NAME =
  /^(?:verbose_name(?:_plural)?|help_text|label|empty_label|short_description|success_message|permission_denied_message|site_header|site_title|index_title)$/;
const QUIET_CALL =
  /^(?:_|print|re\.\w+|(?:\w+\.)*(?:\w*gettext\w*|log(?:ger|ging)?\.\w+|warn|execute|raw|filter|exclude|get|strftime|write|add_argument|\w*(?<!Validation)Error|\w*Exception|Http404))$/;
const FORMATTED = 'It is formatted in a way that a message cannot hold. Wrap it by hand, with named placeholders.';

function isShown(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (parent.is('parenthesized_expression') || (parent.is('conditional_expression') && parent.children[1] !== node))
    return isShown(parent);
  if (parent.is('keyword_argument')) {
    const [name, callee] = [parent.field('name')?.text ?? '', pythonCallee(parent.parent?.parent)];
    if (name === 'description') return /^admin\.(?:action|display)$/.test(callee);
    return name === 'message'
      ? /Validator$/.test(callee)
      : SHOWN_NAME.test(name) && /Field$|ForeignKey$|Filter$/.test(callee);
  }
  // An application's `label` is its identifier.
  if (parent.is('assignment'))
    return (
      SHOWN_NAME.test(parent.field('left')?.text.replace(/.*\./, '') ?? '') && parent.field('left')?.text !== 'label'
    );
  const holder = node.ancestors.find((each) => each.is('assignment', 'keyword_argument'));
  const name = holder?.children[0]?.text ?? '';
  if (parent.is('pair'))
    return (
      parent.field('value') === node &&
      (/^(?:labels|help_texts|(?:default_)?error_messages)$/.test(name) || /^["']placeholder/.test(parent.text))
    );
  if (parent.is('tuple', 'expression_list')) {
    const owner = node.ancestors.find((each) => each.is('class_definition'))?.field('superclasses')?.text ?? '';
    return (
      parent.children.length === 2 && parent.children[1] === node && (/choices$/i.test(name) || /Choices\b/.test(owner))
    );
  }
  const [callee, at] = [pythonCallee(parent.parent), parent.children.indexOf(node)];
  if (/^messages\.(?:success|error|info|warning)$|\.(?:add_error|message_user)$/.test(callee)) return at === 1;
  if (callee === 'messages.add_message') return at === 2;
  return at === 0 && /(?:^|\.)ValidationError$|^models\.(?!ManyToMany|OneToOne|Generated)\w+Field$/.test(callee);
}

function phraseOf(node: Node): Phrase[] {
  const pieces = pythonPieces(node) ?? [];
  const parts = pieces.map((piece): Part => {
    if (typeof piece === 'string') return { kind: 'text', text: piece };
    const { start, end, text: code } = piece.children[0] ?? piece;
    return { kind: 'value', start, end, code, name: chainName(code.replace(/^len\(.*/, 'count')), holds: 'text' };
  });
  const words = wordsOf(parts, '0');
  if (
    !hasWords(wordsOf(parts)) ||
    node.parent?.is('expression_statement', 'comparison_operator', 'subscript', 'assert_statement')
  )
    return [];
  if (node.ancestors.some((each) => QUIET_CALL.test(pythonCallee(each)))) return [];
  const formatter = node.parent?.is('attribute')
    ? node.parent.parent
    : node.parent?.is('binary_operator')
      ? node.parent
      : undefined;
  const shown = isShown(formatter ?? node);
  if (!shown && !isSentence(words)) return [];
  if (shown && node.parent?.is('tuple') && !isLabel(words)) return [];
  const hasValues = parts.some(({ kind }) => kind === 'value');
  // A translation can move only named placeholders, so there may be one that is not.
  const unnamed = words.match(/%[^(%]|\{(?:[:!][^{}]*)?\}/g)?.length ?? 0;
  const isNamed =
    formatter && !hasValues && unnamed < 2 && /^\s*(?:%|\.format\()/.test(node.fileText.slice(node.end, formatter.end));
  const isOdd = pieces.some(
    (piece) => typeof piece !== 'string' && (piece.children.length > 1 || /\bif\b|pluralize|=\}$/.test(piece.text)),
  );
  const isEarly = (hasValues || formatter) && !isInFunction(node);
  const obstacle = !shown ? UNSURE : isOdd || isEarly || (formatter && !isNamed) ? FORMATTED : undefined;
  return [{ kind: 'literal', start: node.start, end: node.end, parts, obstacle, node }];
}

const isInFunction = (node: Node) =>
  node.ancestors.some((each) => each.is('block') && each.parent?.is('function_definition'));

function messageOf(phrase: TemplatePhrase): string {
  const values = snakeValues(phrase);
  const written = (part: Part) => {
    if (part.kind === 'text') return values.length > 0 ? part.text.replaceAll('%', '%%') : part.text;
    return `%(${values.find(({ start }) => part.kind === 'value' && start === part.start)?.name})s`;
  };
  return phrase.parts.map(written).join('');
}

function writerOf(text: string, root: Node): Writer {
  const imports = root.children.filter(
    (each) => each.is('import_from_statement') && /^from django\.utils\.translation /.test(each.text),
  );
  const imported = imports.flatMap((each) => each.children.slice(1)).map(({ text: name }) => name.split(/\s+as\s+/));
  const identifiers = root.all('identifier');
  const taken = new Set(identifiers.map((each) => each.text));
  // In `item, _ = …`, the name is no longer the translator.
  const isRebound = (name: string) =>
    identifiers.some((each) => each.text === name && !each.parent?.is('call', 'aliased_import', 'dotted_name'));
  const added = new Map<string, string>();

  function nameOf(wanted: string): string {
    const present =
      imported.find(([own, alias = own ?? '']) => own === wanted && !isRebound(alias))?.at(-1) ?? added.get(wanted);
    const name = present ?? freeName(['_', wanted], taken);
    if (!present) added.set(wanted, name);
    taken.add(name);
    return name;
  }

  return {
    messageOf: (phrase) => ({ '': messageOf(phrase) }),
    write(phrase, message, edits) {
      const { start, end, node = root } = phrase;
      // Code that runs at import has no request yet, and `makemessages` knows only these names.
      const callee = nameOf(isInFunction(node) ? 'gettext' : 'gettext_lazy');
      const members = distinct(snakeValues(phrase)).map(({ name, code }) => `"${name}": ${code}`);
      const isFormat = members.length > 0 || /^f/i.test(node.text);
      const call = `${callee}(${isFormat ? JSON.stringify(message) : node.text})`;
      edits.push({ start, end, text: members.length > 0 ? `${call} % {${members.join(', ')}}` : call });
    },
    finish() {
      const { eol } = codeStyleOf(text, undefined);
      const lines = [...added].map(
        ([own, name]) => `from django.utils.translation import ${own}${name === own ? '' : ` as ${name}`}`,
      );
      const first = root.children.findIndex(
        (each, at) => !/import_/.test(each.kind) && !(at === 0 && each.children[0]?.is('string')),
      );
      const head = root.children.slice(0, Math.max(0, first));
      const last = head.findLast((each) => /^from django\b/.test(each.text)) ?? head.at(-1);
      if (lines.length === 0) return [];
      if (!last) return [insertion(root.children[0]?.start ?? 0, lines.join(eol) + eol + eol)];
      return [insertion(lineEnd(text, last.end), eol + lines.join(eol))];
    },
  };
}

export function readPython({ text }: CodeFile, parse: Parse): Template {
  const root = parse('python', text);
  const strings = root.all('string', 'concatenated_string').filter(({ parent }) => !parent?.is('concatenated_string'));
  return {
    phrases: settle(strings.flatMap(phraseOf)),
    fault: root.all('ERROR')[0]?.start,
    writer: () => writerOf(text, root),
  };
}
