import type { CodeFile } from '../../syntax/file.ts';
import { contains, type Node } from '../../syntax/node.ts';
import { distinct, flatten, type Value } from '../../text/phrase.ts';
import { lazyScopes, rubyOfErb } from '../../usage/ruby.ts';
import { UNKNOWN } from '../../usage/use.ts';
import { isRich } from '../../wrap/call.ts';
import type { Slice } from '../../wrap/edits.ts';
import { findMarkupText, settle } from '../find.ts';
import { parseTemplate } from '../html.ts';
import { htmlOf, markupObstacle, snakeValues } from '../html-message.ts';
import type { TemplateLanguage, TemplatePhrase, Writer } from '../language.ts';
import { erbIslands, linkOf } from './erb.ts';
import { methodOf, stringPhrase } from './strings.ts';

/** What I18n reads as an option, and so not as a value. */
const RESERVED =
  /^(?:cascade|deep_interpolation|default|exception_handler|fallback\w*|format|locale|object|raise|resolve|scope|separator|skip_interpolation|throw)$/;
const SIGN = 'It has a percent sign that I18n would read as part of a placeholder. Pass that sign as a variable.';

/** Rails trusts the text of an `_html` key and escapes its values, as the template did. */
const isHtml = ({ kind, parts }: TemplatePhrase) => kind === 'text' && isRich(parts);

/** What Rails puts before a lazy key there, if that is certain. */
function lazyScope(path: string, root: Node, phrase: TemplatePhrase): string | undefined {
  // A block that is given to a partial or a component may run under that one's scope.
  const isLent = root
    .all('do_block', 'block')
    .some((block) => contains(block, phrase) && methodOf(block.parent) === 'render');
  const [scope] = lazyScopes(path, phrase.node ?? root);
  return isLent || scope?.includes(UNKNOWN) ? undefined : scope;
}

/** `app/controllers/admin/posts_controller.rb` is `admin.posts`. */
const scopeOf = (path: string) =>
  path
    .replace(/^(?:.*\/)?app\/\w+\/|(?:_controller)?\.[^/]*$/g, '')
    .replace(/(^|\/)_/g, '$1')
    .replaceAll('/', '.');

/** A call without brackets, or a modifier, would swallow the arguments after it. */
function argumentOf(value: Value, slice: Slice): string {
  const node = value.expression;
  const isLoose = node?.is('call')
    ? /^[^(]/.test(node.field('arguments')?.text ?? '(')
    : /_modifier$|^assignment$/.test(node?.kind ?? '') || /\b(?:and|or|not)\b/.test(value.code);
  return `${value.name}: ${isLoose ? `(${slice(value)})` : slice(value)}`;
}

function writerOf({ path, text }: CodeFile, root: Node): Writer {
  const quote = root.all('string')[0]?.text[0] === "'" ? "'" : '"';
  return {
    keepsMarkup: true,
    messageOf(phrase) {
      const values = snakeValues(phrase, RESERVED);
      const slot = (span: { start: number; end: number }) =>
        `\0{${values.find((value) => contains(span, value))?.name}}`;
      const obstacle = isHtml(phrase) ? markupObstacle(text, phrase) : undefined;
      if (obstacle) return obstacle;
      if (phrase.attribute && flatten(phrase.parts).some(({ kind }) => kind === 'tag'))
        return 'An attribute cannot hold a link.';
      const message = isHtml(phrase)
        ? htmlOf(text, phrase, phrase.islands ?? [], (island) => {
            const call = island.values?.[0]?.expression?.parent?.parent;
            const link = call && linkOf(call);
            return link ? `<a${link.attributes} href="${slot(island)}">${link.words}</a>` : slot(island);
          })
        : phrase.parts
            .map((part) => (part.kind === 'value' ? slot(part) : part.kind === 'text' ? part.text : ''))
            .join('');
      return /%[%{\0]|%<\w+>[-+ #\d.]*[bBdiouxXeEfgGcps]/.test(message) ? SIGN : { '': message.replaceAll('\0', '%') };
    },
    write(phrase, key, edits) {
      const { start, end, kind, attribute } = phrase;
      const scope = lazyScope(path, root, phrase);
      const name = scope && key.startsWith(`${scope}.`) ? key.slice(scope.length) : key;
      const callee = /\.erb$|_(?:controller|helper|mailer)\.rb$/.test(path) && !isInApi(text) ? 't' : 'I18n.t';
      const values = distinct(snakeValues(phrase, RESERVED));
      const call = (slice: Slice) =>
        `${callee}(${[quote + (callee === 't' ? name : key) + quote, ...values.map((value) => argumentOf(value, slice))].join(', ')})`;
      const mark = attribute?.quote || '"';
      const written = (slice: Slice) =>
        attribute ? `${attribute.name}=${mark}<%= ${call(slice)} %>${mark}` : `<%= ${call(slice)} %>`;
      edits.push({ start, end, text: kind === 'literal' ? call : written });
    },
  };
}

/** A controller for an API has no `t` of its own. */
const isInApi = (text: string) => /ActionController::API|\b(?:module|class) (?:Api|API)\b/.test(text);

export const rails: TemplateLanguage = {
  grammars: ['ruby'],
  read(file, parse) {
    const { path, text } = file;
    const isErb = path.endsWith('.erb');
    const root = parse('ruby', text, isErb ? rubyOfErb(text) : text);
    const islands = isErb ? erbIslands(file, root, parse) : [];
    const found = isErb
      ? findMarkupText(
          { text, islands },
          parseTemplate(text, { start: 0, end: text.length }, islands, { isPlainHtml: true }),
        )
      : root.all('string').flatMap((string) => stringPhrase(string, path, false));
    return {
      phrases: settle(found),
      fault: root.all('ERROR')[0]?.start,
      naming: (phrase) => ({
        style: 'snake',
        scope: lazyScope(path, root, phrase) ?? scopeOf(path),
        ending: isHtml(phrase) ? '_html' : '',
      }),
      writer: () => writerOf(file, root),
    };
  },
};
