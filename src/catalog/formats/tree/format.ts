import type { Limits } from '../../limits.ts';
import type { Format } from '../format.ts';
import { Splices } from '../splices.ts';
import { beforeBreak } from '../text.ts';
import { applyEdits } from './edit/apply.ts';
import { EditableTree } from './edit/editable-tree.ts';
import { excerptOf } from './edit/excerpt.ts';
import type { SourceTemplate } from './edit/naming.ts';
import { DEFAULT_STYLE, type Observer, observeStyle, type Style } from './edit/style.ts';
import { collectStrings } from './entries.ts';
import type { Document, Member, Tree } from './nodes.ts';
import { findShape } from './shape.ts';

/** How a format writes down a tree of maps, lists and scalars. */
interface Notation extends Pick<Format<Document>, 'name' | 'extensions' | 'readQuickly' | 'verify'> {
  parse(text: string, limits: Limits): Tree;
  observe: Observer;
  blank(style: Style, source: Tree | undefined): string;
  /** Each records the splices that make the text say what its edited tree does. The best comes first. */
  splicers: ((top: Member, splices: Splices, style: Style) => void)[];
}

export function treeFormat(notation: Notation): Format<Document> {
  const templates = new WeakMap<Document, SourceTemplate>();

  function templateOf(document: Document): SourceTemplate {
    const template = templates.get(document) ?? {
      document,
      editable: new EditableTree(),
      entries: new Map(document.entries.map(({ key, segments }, order) => [key, { segments, order }])),
      style: observeStyle(document, notation.observe),
    };
    templates.set(document, template);
    return template;
  }

  return {
    ...notation,
    parse(text, file, shape, limits) {
      const tree = findShape(notation.parse(text, limits), file, shape);
      return { ...tree, ...collectStrings(tree, file, limits) };
    },
    blank: (source) => notation.blank({ ...DEFAULT_STYLE, ...(source && templateOf(source).style) }, source),
    excerpt: excerptOf,
    splice(document, job) {
      const source = job.source && templateOf(job.source);
      const own = job.file.bytes && observeStyle(document, notation.observe);
      const style = { ...DEFAULT_STYLE, ...source?.style, ...own };
      applyEdits(document, { ...job, source });
      return notation.splicers.map((splicer) => () => {
        const splices = new Splices(document.text);
        splicer(document.top, splices, style);
        const { text, ...ranges } = splices.apply();
        return { text: style.finalNewline ? text : text.slice(0, beforeBreak(text, text.length)), ...ranges };
      });
    },
  };
}
