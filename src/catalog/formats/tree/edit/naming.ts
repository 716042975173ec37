import type { FileConventions } from '../../../libraries/library.ts';
import type { Segment } from '../../types.ts';
import { textMember } from '../descriptors.ts';
import { asCollection, type Collection, type Document, field, type Member, NEW, visibleMembers } from '../nodes.ts';
import { variantsOf } from '../variants.ts';
import type { EditableTree } from './editable-tree.ts';
import type { Style } from './style.ts';

/** The source or the target of an edit, with an index for looking up its members. */
export interface Side {
  document: Document;
  editable: EditableTree;
}

/** A source file as the model for edits. Its tree is never changed. */
export interface SourceTemplate extends Side {
  entries: Map<string, { segments: readonly Segment[]; order: number }>;
  style: Partial<Style>;
}

/** Finds where keys go: their segments, and the path that those take through the file's layout. */
export class Naming {
  private readonly leanings = new Map<Collection, number>();

  constructor(
    private readonly target: Side,
    private readonly source: Side | undefined,
    private readonly conventions: FileConventions,
  ) {}

  pathOf(segments: readonly Segment[]): readonly Segment[] {
    const { layout } = this.target.document.shape;
    if (this.target.document.shape.textField) return this.descriptorPath(segments);
    if (layout === 'tree') return this.conventions.matchVariants ? this.variantPath(segments) : segments;
    if (layout === 'chrome') return [...segments, 'message'];
    const [id = '', ...forms] = segments;
    const keyed = asCollection(this.target.document.body?.value)?.keyed === true;
    const own = this.target.editable.at(this.target.document.body, [id]);
    const model = own ?? this.source?.editable.at(this.source.document.body, [id]);
    const wrapped = model && (own || keyed) ? field(model.value, 'translation') !== undefined : keyed;
    return wrapped || (keyed && forms.length === 0) ? [id, 'translation', ...forms] : segments;
  }

  /** A message is an object or a plain string as it is already, else as the file's others are, else as in the source. */
  private descriptorPath(segments: readonly Segment[]): readonly Segment[] {
    const { descriptors } = this.conventions;
    const [own, inSource] = [this.target, this.source].map((side) => side?.editable.at(side.document.body, segments));
    const first = (side?: Side) => asCollection(side?.document.body?.value)?.members.find(({ start }) => start !== NEW);
    const model = own ?? first(this.target) ?? inSource ?? first(this.source);
    const text = descriptors && textMember(model?.value, descriptors);
    return text ? [...segments, text.name] : segments;
  }

  private variantPath(segments: readonly Segment[]): readonly Segment[] {
    const message = segments.slice(0, -1);
    const variantsIn = (side?: Side) => variantsOf(side?.editable.at(side.document.body, message)?.value);
    const variants = variantsIn(this.target) ?? variantsIn(this.source);
    return variants ? [...message, 0, 'match', variants.conditionOf(String(segments.at(-1)))] : segments;
  }

  /** Places a key that no file has: under the deepest existing parent, then flat or nested as its neighbours are. */
  segmentsOf(name: string): Segment[] {
    const { layout } = this.target.document.shape;
    if (layout === 'chrome' || this.target.document.shape.textField) return [name];
    const { parents, rest } =
      [this.target, this.source]
        .flatMap((side) => (side ? [this.deepestParent(side, side.document.body, name)] : []))
        .sort((a, b) => a.rest.length - b.rest.length)[0] ?? {};
    const segments = (parents ?? []).map((parent) => parent.name);
    const parent = asCollection(parents?.at(-1)?.value);
    const pieces = (rest ?? name).split('.');
    const [first = '', ...others] = pieces;
    if (parent?.kind === 'list' && /^(?:0|[1-9]\d*)$/.test(first)) return [...segments, Number(first), ...others];
    const isSentence = pieces.some((piece) => piece === '' || /\s/.test(piece));
    const flat = layout === 'hugo' || isSentence || this.isFlat(parent);
    return flat ? [...segments, pieces.join('.')] : [...segments, ...pieces];
  }

  private deepestParent(side: Side, from: Member | undefined, name: string): { parents: Member[]; rest: string } {
    let best = { parents: [] as Member[], rest: name };
    for (const { index } of name.matchAll(/\.(?=\S)/g)) {
      const child = side.editable.find(from?.value, name.slice(0, index));
      if (!child || !asCollection(child.value)) continue;
      const { parents, rest } = this.deepestParent(side, child, name.slice(index + 1));
      if (rest.length < best.rest.length) best = { parents: [child, ...parents], rest };
    }
    return best;
  }

  private isFlat(parent: Collection | undefined): boolean {
    const tops = [this.target, this.source].map((side) => asCollection(side?.document.body?.value));
    return ([parent, ...tops].map((map) => map && this.leaning(map)).find(Boolean) ?? 0) > 0;
  }

  /** Positive where dotted names outnumber sections. A tie counts as nested, and no evidence gives zero. */
  private leaning(map: Collection): number {
    let leaning = this.leanings.get(map);
    if (leaning === undefined) {
      const members = visibleMembers(map);
      const dotted = members.filter(({ name }) => String(name).includes('.')).length;
      const sections = members.filter(({ name, value }) => asCollection(value) && !`${name}`.includes('.')).length;
      leaning = dotted > sections ? 1 : -Math.sign(sections);
      this.leanings.set(map, leaning);
    }
    return leaning;
  }
}
