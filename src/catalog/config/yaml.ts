import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { messageOf, UserError } from '../errors.ts';

const YAML_ADVICE: Record<string, string> = {
  MULTIPLE_DOCS: 'A second YAML document starts here. Remove the --- line.',
  TAB_AS_INDENT: 'YAML does not allow tabs as indents. Use spaces.',
};

const QUOTE_ADVICE = 'Check the indent, and put quotes around a value that holds {, * or ": ".';

/** Where the setting at `path` is written, or else its nearest parent. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const place = pair?.key ?? node;
    if (!isNode(place) || !place.range) break;
    offset = place.range[0];
  }
  return offset;
}

function valuesOf(
  document: Document,
  invalid: (offset: number, message: string) => UserError,
  keepsNulls: boolean,
): unknown {
  const anchors = new Set<string | undefined>();
  try {
    visit(document, {
      Map(_, map) {
        anchors.add(map.anchor);
        const names = new Set<unknown>();
        for (const { key } of map.items) {
          if (!isScalar(key)) continue;
          if (names.has(key.value))
            throw invalid(key.range?.[0] ?? 0, 'This setting is given twice. Keep one of them.');
          names.add(key.value);
        }
        // A setting with nothing after it, as when all its lines are commented out, is one that was not given.
        if (!keepsNulls) map.items = map.items.filter(({ value }) => !(isScalar(value) && value.value === null));
      },
      Value(_, { anchor }) {
        anchors.add(anchor);
      },
      Alias(_, { source, range }) {
        if (!anchors.has(source))
          throw invalid(range?.[0] ?? 0, `YAML reads *${source} as an alias. Put quotes around it.`);
      },
    });
    return document.toJS() ?? {};
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw invalid(0, `Its aliases or nesting cannot be expanded: ${messageOf(error)}. Write the values out plainly.`);
  }
}

/** Reads an untrusted file of settings. It throws what `invalid` makes of the first fault in its YAML. */
export function readSettings(
  text: string,
  invalid: (line: number, message: string) => UserError,
  { keepsNulls = false } = {},
) {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number) => Math.max(1, lineCounter.linePos(offset).line);
  // The core schema holds even under a %YAML 1.1 directive, so that `no` stays Norwegian and `off` stays a word.
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter,
    schema: 'core',
    merge: true,
    stringKeys: true,
    // The parser's own check takes quadratic time.
    uniqueKeys: false,
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error) {
    const line = lineAt(error.pos[0]);
    const written = text.split(/\r\n?|\n/)[line - 1] ?? '';
    if (written.startsWith('```')) throw invalid(line, 'This is a Markdown code fence. Remove it.');
    if (written.includes('\u00a0')) {
      throw invalid(line, 'This line has a non-breaking space, which YAML reads as a letter. Type a plain space.');
    }
    throw invalid(line, YAML_ADVICE[error.code] ?? `Not valid YAML: ${error.message}. ${QUOTE_ADVICE}`);
  }
  return {
    written: valuesOf(document, (offset, message) => invalid(lineAt(offset), message), keepsNulls),
    lineOf: (path: readonly PropertyKey[]) => lineAt(offsetOf(document, path)),
  };
}
