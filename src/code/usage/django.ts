import type { CodeFile } from '../syntax/file.ts';
import type { Parse } from '../syntax/parser.ts';
import { pythonCallee, pythonPieces } from '../syntax/python.ts';
import { DJANGO_TAG } from '../templates/django/tags.ts';
import { type KeyUse, UNKNOWN } from './use.ts';

export const isDjangoFile = (path: string): boolean => /\.py$|(?:^|\/)templates\/.*\.(?:html|txt|xml)$/.test(path);

const STRING = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/.source;
const CONTEXT = new RegExp(`\\scontext\\s+(?:${STRING})`);

/** A message's key in a PO file is its id, after its context and a bar. */
const use = (start: number, id: string, context?: string): KeyUse => ({
  start,
  key: context ? `${context}|${id}` : id,
  via: 'gettext',
});

const textIn = (match: RegExpMatchArray | null) => match?.[1] ?? match?.[2];
const doubled = (text: string) => text.replaceAll('%', '%%');

function usesInTemplate(text: string): KeyUse[] {
  return [...text.matchAll(DJANGO_TAG)].flatMap(({ 0: tag, 1: paired, 2: options = '', 3: body = '', index }) => {
    if (paired?.startsWith('blocktrans')) {
      const [singular = ''] = body.replaceAll('\r\n', '\n').split(/\{%\s*plural\s*%\}/);
      const id = doubled(/\strimmed\b/.test(options) ? singular.trim().replace(/\s*\n\s*/g, ' ') : singular);
      return use(index, id.replace(/\{\{\s*(.*?)\s*\}\}/g, '%($1)s'), textIn(CONTEXT.exec(options)));
    }
    if (paired || tag.startsWith('{#')) return [];
    const [, given] = /^\{%\s*trans(?:late)?\s+(.*)/.exec(tag) ?? [];
    if (given)
      return use(
        index,
        doubled(textIn(new RegExp(`^(?:${STRING})`).exec(given)) ?? UNKNOWN),
        textIn(CONTEXT.exec(tag)),
      );
    return [...tag.matchAll(new RegExp(`\\b_\\((?:${STRING})\\)`, 'g'))].map((call) =>
      use(index, doubled(textIn(call) ?? '')),
    );
  });
}

/** The messages that a Django template or a Python file asks gettext for. */
export function usesInDjango({ path, text }: CodeFile, parse: Parse): KeyUse[] {
  if (!path.endsWith('.py')) return usesInTemplate(text);
  return parse('python', text)
    .all('call')
    .flatMap((call) => {
      const [name, hasContext] = /^_$|(?:^|\.)u?n?(p)?gettext(?:_lazy|_noop)?$/.exec(pythonCallee(call)) ?? [];
      const [first, second] = (name ? (call.field('arguments')?.children ?? []) : []).map((argument) => {
        const pieces = pythonPieces(argument);
        return pieces?.every((piece) => typeof piece === 'string') ? pieces.join('') : UNKNOWN;
      });
      const id = hasContext ? second : first;
      return id ? use(call.start, id, hasContext && first) : [];
    });
}

/** The calls to the catalogue that Django serves to scripts. */
export const gettextUsesInScript = ({ text }: CodeFile): KeyUse[] =>
  [...text.matchAll(new RegExp(`\\bn?gettext\\(\\s*(?:${STRING})`, 'g'))].map((call) => ({
    ...use(call.index, (textIn(call) ?? '').replace(/\\(['"])/g, '$1')),
    isOptional: true,
  }));
