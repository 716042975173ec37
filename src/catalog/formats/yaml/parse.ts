import {
  type AliasEvent,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type SequenceEvent,
} from 'js-yaml';
import { type Limits, MAX_ALIAS_EXPANSION } from '../../limits.ts';
import { faultAt, tooDeep } from '../fault.ts';
import { lineCounter } from '../text.ts';
import { commentAbove } from '../tree/comments.ts';
import {
  type Alias,
  asCollection,
  type Collection,
  isNull,
  type Member,
  markDuplicates,
  type Node,
  resolve,
  type Scalar,
  type Tree,
} from '../tree/nodes.ts';
import { yamlEvents } from './events.ts';
import { parseQuickly } from './quick.ts';
import { readScalar, skipYaml } from './scalar.ts';

function isMergeable(node: Node): boolean {
  const merged = asCollection(node);
  return merged?.kind === 'map' || (merged?.members.every(({ value }) => resolve(value).kind === 'map') ?? false);
}

/** Events locate only scalars and openings, so `at` follows the text to find each dash, colon and closing bracket. */
class TreeBuilder {
  private at = 0;
  private index = 0;
  /** The characters that aliases stand for, so far. */
  private expansion = 0;
  private hasAliases = false;
  private readonly anchors = new Map<string, { target: Scalar | Collection; size: number }>();
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly events: readonly Event[],
    private readonly limits: Limits,
  ) {
    this.lineAt = lineCounter(text);
  }

  tree(): Omit<Tree, 'looseLines'> {
    const { text, events } = this;
    let value: Node = { kind: 'scalar', start: 0, end: 0, isText: false, value: '', style: 'plain' };
    for (let event = events[0]; event?.type === EVENT_ID.DOCUMENT; event = events[++this.index]) {
      const marker = /^---(?=\s|$)/gm;
      marker.lastIndex = this.at;
      if (event.explicitStart && marker.test(text)) this.at = marker.lastIndex;
      const start = this.at;
      this.index++;
      const contents = this.node(0);
      if (isNull(value)) value = contents;
      else if (!isNull(contents)) throw faultAt(text, start, 'A second YAML document starts here. Merge the two.');
    }
    const top = { name: '', line: 1, start: value.start, lead: value.start, value, comment: undefined };
    return { format: 'yaml', text, top, hasAliases: this.hasAliases };
  }

  /** Steps over a mark if it comes next. */
  private take(mark: string): boolean {
    const at = skipYaml(this.text, this.at);
    if (this.text[at] === mark) this.at = at + 1;
    return this.text[at] === mark;
  }

  private node(depth: number): Node {
    const event = this.events[this.index++];
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) {
      throw faultAt(this.text, this.at, 'Invalid YAML: a value is missing. Put this line in the form "key: value".');
    }
    if (event.type === EVENT_ID.ALIAS) return this.alias(event);
    const anchor = event.anchorStart < 0 ? undefined : this.text.slice(event.anchorStart, event.anchorEnd);
    const expansionBefore = this.expansion;
    if (anchor) this.anchors.delete(anchor);
    this.at = Math.max(this.at, event.anchorEnd, event.tagEnd);
    const node =
      event.type === EVENT_ID.SCALAR ? readScalar(this.text, event, this.at) : this.collection(event, depth + 1);
    this.at = node.end;
    if (anchor) {
      this.anchors.set(anchor, { target: node, size: node.end - node.start + this.expansion - expansionBefore });
    }
    return node;
  }

  private alias({ anchorStart, anchorEnd: end }: AliasEvent): Alias {
    const { text } = this;
    const name = text.slice(anchorStart, end);
    const anchored = this.anchors.get(name);
    if (!anchored) {
      const fix = 'Define it first, or quote the value if it is text.';
      throw faultAt(text, end, `The alias *${name} has no complete anchor &${name} before it. ${fix}`);
    }
    this.expansion += anchored.size;
    if (text.length + this.expansion > text.length * MAX_ALIAS_EXPANSION) {
      const limit = `the limit of ${MAX_ALIAS_EXPANSION} times its size`;
      throw faultAt(text, end, `Aliases expand this file past ${limit}. Use fewer aliases of large values.`);
    }
    this.hasAliases = true;
    this.at = end;
    return { kind: 'alias', start: anchorStart - 1, end, name, target: anchored.target };
  }

  private collection(event: MappingEvent | SequenceEvent, depth: number): Collection {
    const { text } = this;
    if (depth > this.limits.depth) throw faultAt(text, event.start, tooDeep(this.limits));
    const kind = event.type === EVENT_ID.MAPPING ? 'map' : 'list';
    const flow = event.style === COLLECTION_STYLE.FLOW;
    const start = skipYaml(text, this.at);
    // The pair in `[a: b]` is a flow map without braces.
    const bracketed = flow && this.take(kind === 'map' ? '{' : '[');
    const members: Member[] = [];
    while (this.events[this.index]?.type !== EVENT_ID.POP) {
      members.push(this.member(kind === 'list' ? members.length : undefined, flow, depth));
      if (bracketed) this.take(',');
    }
    this.index++;
    if (bracketed) this.take(kind === 'map' ? '}' : ']');
    if (kind === 'map') markDuplicates(members);
    return { kind, start, end: this.at, flow, members };
  }

  private member(index: number | undefined, flow: boolean, depth: number): Member {
    const { text, at: from } = this;
    const start = skipYaml(text, from);
    const comment = commentAbove(text, from, start);
    const line = this.lineAt(start);
    this.at = start;
    if (index !== undefined && !flow) this.at++;
    const name = index ?? this.key(depth);
    const member: Member = { name, line, start, lead: this.at, value: this.node(depth), comment };
    if (name === '<<' && text[start] === '<' && isMergeable(member.value)) member.merge = true;
    return member;
  }

  /** A key is named as it is written: `yes`, `404` and `null` are names like any other. */
  private key(depth: number): string {
    const { text, at: start } = this;
    const event = this.events[this.index];
    let name: string;
    if (event?.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN && event.valueStart === start) {
      name = getScalarValue(text, event);
      // Ruby dumps its symbols as `:name`, and Rails looks those up like any key.
      if (name[0] === ':' && /^:[a-z_][\w-]*$/i.test(name)) name = name.slice(1);
      this.at = event.valueEnd;
      this.index++;
    } else {
      if (text[start] === '?') this.at++;
      const key = resolve(this.node(depth));
      if (key.kind !== 'scalar') {
        throw faultAt(text, start, 'A key is a map or list here. If this is text such as {{name}}, put it in quotes.');
      }
      name = key.value;
    }
    this.take(':');
    return name;
  }
}

/** Reads any YAML, and explains what is wrong with the rest. */
export function parseFully(text: string, limits: Limits): Tree {
  const { events, looseLines } = yamlEvents(text, limits);
  return { ...new TreeBuilder(text, events, limits).tree(), looseLines };
}

export const parseYaml = (text: string, limits: Limits): Tree => parseQuickly(text, limits) ?? parseFully(text, limits);
