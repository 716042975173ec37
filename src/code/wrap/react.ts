import type { ParsedFile } from '../syntax/file.ts';
import { tagOf } from '../syntax/jsx.ts';
import type { Node } from '../syntax/node.ts';
import { usesOf } from '../syntax/scope.ts';
import { hasDirective, isAsync } from '../syntax/script.ts';
import { flatten, type Phrase } from '../text/phrase.ts';
import { addEdit, isRich, type KeyOf, plainCall, ternary, type Wrapped, wrapEach } from './call.ts';
import { type CodeStyle, codeStyleOf } from './code-style.ts';
import {
  atTop,
  canBecomeAsync,
  componentOf,
  declaration,
  dependencyLists,
  isProvided,
  madeAsync,
  presentTranslator,
  rendersProvider,
  translatorName,
} from './components.ts';
import { listAsFunction, metadataAsFunction, translatorType, withoutAliases } from './constants.ts';
import { type Edit, insertion, type Slice } from './edits.ts';
import { type Import, Imports } from './imports.ts';
import type { ReactLibrary, TranslatorSource } from './library.ts';
import type { Side } from './sides.ts';

const PROVIDER = 'This component renders the provider, so it is outside it. Move the text into a child component.';
const METADATA =
  "This metadata cannot become a function by itself. Translate it in generateMetadata, with the server's translator.";
/** Elements whose children React requires to be plain strings. */
const TEXT_ONLY = /^(?:option|title|textarea)$/;

/** The changes to one React file. */
class Rewrite {
  readonly #edits: Edit[] = [];
  readonly #declared = new Map<Node, string>();
  readonly #dependencies = new Map<Node, Set<string>>();
  readonly #aliases: Node[] = [];
  readonly #codeStyle: CodeStyle;
  readonly #imports: Imports;

  constructor(
    root: Node,
    private readonly isTyped: boolean,
    private readonly library: ReactLibrary,
    private readonly side: Side,
    private readonly called: ReadonlySet<string>,
    private readonly keyOf: KeyOf,
  ) {
    this.#codeStyle = codeStyleOf(root.fileText, root);
    this.#imports = new Imports(root, this.#codeStyle);
  }

  #access(node: Node): { component: Node; getter: TranslatorSource } | string {
    const component = componentOf(node, this.called);
    if (typeof component === 'string') return component;
    const getter = this.library.getter(isAsync(component));
    if (typeof getter === 'string') return getter;
    if (this.side !== 'server' && rendersProvider(component)) return PROVIDER;
    const mustStaySync = getter.isAwaited && !isAsync(component) && !canBecomeAsync(component);
    return mustStaySync
      ? 'This server component uses hooks or has a fixed type, so it cannot await its translator.'
      : { component, getter };
  }

  #declare(component: Node, getter: TranslatorSource): string {
    const name = translatorName(component);
    const statement = declaration(name, this.#imports.use(getter, component), getter, this.#codeStyle);
    this.#edits.push(
      ...(getter.isAwaited ? madeAsync(component) : []),
      ...atTop(component, statement, this.#codeStyle),
    );
    this.#declared.set(component, name);
    return name;
  }

  #translator(node: Node, { component, getter }: { component: Node; getter: TranslatorSource }): string {
    const present = presentTranslator(component.field('body') ?? component, getter, node);
    const name = present ?? this.#declared.get(component) ?? this.#declare(component, getter);
    for (const list of dependencyLists(node, component)) {
      if (list.children.some(({ text }) => text === name)) continue;
      this.#dependencies.set(list, (this.#dependencies.get(list) ?? new Set<string>()).add(name));
    }
    return name;
  }

  #replace(phrase: Phrase, node: Node, name: string, asRich: boolean): undefined {
    const { parts, kind } = phrase;
    const { quote } = this.#codeStyle;
    const key = this.keyOf(phrase);
    const needsBraces = kind === 'text' || node.parent?.is('jsx_attribute');
    const use = (wanted: Import) => this.#imports.use(wanted, node);
    const call = { key, parts, quote, name, element: node, use };
    // Edits are written only after the imports are settled, so the library must name its own beforehand.
    if (asRich) this.library.rich({ ...call, slice: ({ start, end }) => node.fileText.slice(start, end) });
    const text = (slice: Slice) => {
      if (asRich) return this.library.rich({ ...call, slice });
      const plain = plainCall(name, key, phrase, slice, quote);
      return needsBraces ? `{${plain}}` : plain;
    };
    const unbraced = (code: string) => code.replace(/^\{(.*)\}$/s, '$1');
    addEdit(this.#edits, phrase, text, (test, yes, no) => {
      const either = ternary(test, unbraced(yes), unbraced(no));
      return needsBraces ? `{${either}}` : `(${either})`;
    });
    this.#aliases.push(...flatten(parts).flatMap((part) => (part.kind === 'plural' && part.alias) || []));
  }

  /** Makes a top-level constant a function that has a translator, or says why it cannot be one. */
  #convert({ kind, declarator }: NonNullable<Phrase['constant']>): string | undefined {
    const [name, uses] = [translatorName(declarator), usesOf(declarator.field('name') ?? declarator)];
    if (kind === 'metadata') {
      const getter = this.side === 'server' ? this.library.getter(true) : METADATA;
      if (typeof getter === 'string') return getter;
      if (uses.length > 0 || declarator.parent?.children.length !== 1) return METADATA;
      const statement = declaration(name, this.#imports.use(getter, declarator), getter, this.#codeStyle);
      this.#edits.push(...metadataAsFunction(declarator, statement, this.#codeStyle));
    } else {
      const places = uses.map((use) => ({ use, access: this.#access(use) }));
      const refusal = places.map(({ access }) => access).find((access) => typeof access === 'string');
      if (refusal) return refusal;
      let type = '';
      for (const { use, access } of places) {
        if (typeof access === 'string') continue;
        this.#edits.push(insertion(use.end, `(${this.#translator(use, access)})`));
        type = translatorType(this.#imports.use(access.getter, use), access.getter, this.#codeStyle.quote);
      }
      this.#edits.push(...listAsFunction(declarator, this.isTyped ? `${name}: ${type}` : name));
    }
    this.#declared.set(declarator, name);
    return undefined;
  }

  /** Wraps one phrase, or returns the reason why it cannot be wrapped. */
  wrap(phrase: Phrase, node: Node): string | undefined {
    if (phrase.constant) {
      const { declarator } = phrase.constant;
      const refusal = this.#declared.has(declarator) ? undefined : this.#convert(phrase.constant);
      return refusal ?? this.#replace(phrase, node, translatorName(declarator), false);
    }
    const { component } = this.library;
    const rich = isRich(phrase.parts);
    const fault = rich ? this.library.refusal?.(phrase.parts, node) : undefined;
    if (fault) return fault;
    const access = this.#access(node);
    const takesElement = phrase.kind === 'text' && !TEXT_ONLY.test(tagOf(node));
    // A component may need its children to be a string, so only HTML's own elements get one for plain text.
    const isPreferred =
      takesElement &&
      /^(?:[a-z][a-z\d]*|)$/.test(tagOf(node)) &&
      typeof component === 'object' &&
      (this.side === 'server' || isProvided(node)) &&
      this.library.prefersComponent?.(phrase.parts);
    if (typeof access !== 'string' && !((rich || isPreferred) && component))
      return this.#replace(phrase, node, this.#translator(node, access), rich);
    const refusal =
      typeof access === 'string' ? access : 'This element takes only text, and the message would need elements.';
    // Functions cannot be passed from a server component to a client one.
    if (!component || !takesElement || (rich && this.side === 'shared')) return refusal;
    if (typeof component === 'string') return component;
    if (this.side !== 'server' && !isProvided(node)) return refusal;
    if (node.ancestors.some((each) => each.is('statement_block') && hasDirective(each, /^use cache/))) return refusal;
    return this.#replace(phrase, node, this.#imports.use(component, node), true);
  }

  edits(): Edit[] {
    const dependencies = [...this.#dependencies].map(([list, names]) => {
      const last = list.children.at(-1);
      return insertion(last?.end ?? list.start + 1, (last ? ', ' : '') + [...names].join(', '));
    });
    return [...this.#imports.edits(), ...this.#edits, ...withoutAliases(this.#aliases), ...dependencies];
  }
}

export function wrapReact(
  file: ParsedFile,
  phrases: readonly Phrase[],
  library: ReactLibrary,
  side: Side,
  called: ReadonlySet<string>,
  keyOf: KeyOf,
): Wrapped {
  const root = file.scripts[0]?.root;
  if (!root) return { edits: [], skipped: [] };
  const rewrite = new Rewrite(root, /\.[cm]?tsx?$/.test(file.path), library, side, called, keyOf);
  const skipped = wrapEach(phrases, (phrase) => rewrite.wrap(phrase, phrase.node ?? root));
  return { edits: rewrite.edits(), skipped };
}
