import type { ElementNode, SourceLocation } from '@vue/compiler-dom';
import { attributeOf, parseMarkup, spanOf } from './markup.ts';
import type { Node, Span } from './node.ts';
import type { Parse } from './parser.ts';

/** A file's text, without any byte-order mark. Its path has forward slashes. */
export interface CodeFile {
  path: string;
  text: string;
}

export interface Script {
  root: Node;
  /** It is a Vue file's `<script setup>`. */
  isSetup?: boolean;
}

/** A JavaScript, TypeScript or Vue file. */
export interface ParsedFile extends CodeFile {
  scripts: Script[];
  /** A Vue file's top-level elements. */
  blocks: ElementNode[];
  template?: ElementNode;
  /** The first place that could not be parsed. The rest is still read. */
  fault?: number;
  /** Parses a template's expression. */
  expression(loc: SourceLocation): Node;
}

export const isScript = (path: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx|vue)$/.test(path);

const faultIn = (scripts: readonly Script[]) => scripts.flatMap(({ root }) => root.all('ERROR'))[0]?.start;

/** Parses a template's expression. `code` may be a masked copy of it. */
export const expressionAt = (parse: Parse, text: string, { start, end }: Span, code = text.slice(start, end)) =>
  parse('TypeScript', text, `(${code})`, start - 1);

export function parseFile(parse: Parse, { path, text }: CodeFile): ParsedFile {
  const expression = (loc: SourceLocation) => expressionAt(parse, text, spanOf({ loc }));
  if (!path.endsWith('.vue')) {
    const scripts = [{ root: parse(/\.[cm]?ts$/.test(path) ? 'TypeScript' : 'Tsx', text) }];
    return { path, text, scripts, blocks: [], fault: faultIn(scripts), expression };
  }
  const { roots: blocks, fault } = parseMarkup(text, 'sfc');
  const scripts = blocks.flatMap((block) => {
    if (block.tag !== 'script' || !block.innerLoc) return [];
    const { start, end } = block.innerLoc;
    const language = attributeOf(block, 'lang') === 'ts' ? 'TypeScript' : 'Tsx';
    const root = parse(language, text, text.slice(start.offset, end.offset), start.offset);
    return { root, isSetup: attributeOf(block, 'setup') !== undefined };
  });
  const template = blocks.find(
    (block) => block.tag === 'template' && (attributeOf(block, 'lang') ?? 'html') === 'html',
  );
  return { path, text, scripts, blocks, template, fault: fault ?? faultIn(scripts), expression };
}

/** Turns offsets into lines and columns, both counted from 1. */
export function placer({ path, text }: CodeFile): (offset: number) => { file: string; line: number; column: number } {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
    const index = starts.findLastIndex((start) => start <= offset);
    return { file: path, line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  };
}
