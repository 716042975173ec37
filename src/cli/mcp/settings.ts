import { isDeepStrictEqual } from 'node:util';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { UserError } from '../../catalog/errors.ts';
import { crlfOrLf } from '../../catalog/formats/text.ts';

const NAME = 'localeops';

interface ServerEntry {
  file: string;
  /** The object that holds the servers. */
  section: string;
  server: object;
  force: boolean;
}

function parse(text: string, { file, section }: ServerEntry): Node {
  const errors: ParseError[] = [];
  const tree = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error) {
    const place = `${file}:${text.slice(0, error.offset).split('\n').length}`;
    const message = `${place} is not valid JSON (${printParseErrorCode(error.error)}). Mend it, and run this again.`;
    throw new UserError('invalid_config', message);
  }
  if (tree?.type === 'object' && (findNodeAtLocation(tree, [section])?.type ?? 'object') === 'object') return tree;
  throw new UserError('invalid_config', `${file} must hold an object, and "${section}" in it too. Mend it first.`);
}

function render(text: string, value: object, depth: number) {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const newline = (level: number) => crlfOrLf(text) + unit.repeat(level);
  const json = JSON.stringify(value, null, unit).replaceAll('\n', newline(depth));
  return { json, inner: newline(depth), outer: newline(depth - 1) };
}

/** The new property goes first, where it needs no comma on a line that is there already. */
function insert(text: string, parent: Node, name: string, value: object, depth: number): string {
  const { json, inner, outer } = render(text, value, depth);
  const at = parent.offset + 1;
  const ending = parent.children?.length ? ',' : text[at] === '}' ? outer : '';
  return `${text.slice(0, at)}${inner}"${name}": ${json}${ending}${text.slice(at)}`;
}

/** A settings file with the server in it. Every other byte stays, comments included. */
export function withServer(
  before: Uint8Array | undefined,
  request: ServerEntry,
): { status: 'added' | 'replaced' | 'unchanged' | 'kept'; bytes?: Uint8Array } {
  const { section, server, force } = request;
  const given = new TextDecoder('utf-8', { ignoreBOM: true }).decode(before);
  const text = given.trim() ? given : '{}\n';
  const tree = parse(text, request);
  const servers = findNodeAtLocation(tree, [section]);
  const own = findNodeAtLocation(tree, [section, NAME]);
  if (!own) {
    const after = servers ? insert(text, servers, NAME, server, 2) : insert(text, tree, section, { [NAME]: server }, 1);
    return { status: 'added', bytes: Buffer.from(after) };
  }
  if (isDeepStrictEqual(structuredClone(getNodeValue(own)), server)) return { status: 'unchanged' };
  if (!force) return { status: 'kept' };
  const after = text.slice(0, own.offset) + render(text, server, 2).json + text.slice(own.offset + own.length);
  return { status: 'replaced', bytes: Buffer.from(after) };
}
