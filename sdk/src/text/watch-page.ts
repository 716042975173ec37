import { PageText } from './page-text.ts';
import { hasWords, isOnePhrase, isOptedOut, READ_ATTRIBUTES } from './rules.ts';
import {
  hasWordsIn,
  isElement,
  isInline,
  isText,
  keepsContent,
  type Lookup,
  translateAttribute,
  translateSentence,
} from './sentence.ts';

const HYDRATION_POLL_MS = 200;

const isReacts = (node: Node) => Object.keys(node).some((name) => name.startsWith('__reactFiber$'));

/** The nodes of a `<Suspense>` that React has yet to hydrate. It would take a translation for a mismatch. */
function awaitsHydration(nodes: readonly Node[]): Set<Node> {
  const waiting = new Set<Node>();
  let depth = 0;
  for (const node of nodes) {
    if (node.nodeType === 8)
      depth += /^[$&][?!~]?$/.test(node.nodeValue ?? '') ? 1 : /^\/[$&]$/.test(node.nodeValue ?? '') ? -1 : 0;
    else if (depth > 0 && !isReacts(node) && (isElement(node) || hasWords(node.nodeValue ?? ''))) waiting.add(node);
  }
  return waiting;
}

export interface PageWatcher {
  /** Shows the translations that have arrived since. */
  refresh(): void;
  /** Puts the source back. */
  stop(): void;
}

/** Keeps an element's text translated while the app changes it. */
export function watchPage(root: Element, translationOf: Lookup): PageWatcher {
  const page = new PageText();
  const observer = new MutationObserver((records) => update(records));
  let lookUp = translationOf;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function waitingIn(element: Element): Set<Node> {
    const waiting = awaitsHydration([...element.childNodes]);
    if (waiting.size > 0 && lookUp === translationOf) timer ??= setTimeout(refresh, HYDRATION_POLL_MS);
    return waiting;
  }

  const isReady = (node: Node): boolean =>
    !isElement(node) || (waitingIn(node).size === 0 && [...node.children].every(isReady));

  function visitRun(run: Node[], parent: Element): void {
    const worded = run.filter((node) => hasWordsIn(node, page));
    const isSentence = worded.some(isText) || isOnePhrase(worded.map(({ nodeName }) => nodeName.toLowerCase()));
    if (isSentence && run.every(isReady)) translateSentence(run, parent, page, lookUp);
    if (isSentence) return;
    page.restore({ nodes: run.filter(isText), parent, before: null });
    run.filter(isElement).forEach(visitContent);
  }

  function visitContent(element: Element): void {
    if (keepsContent(element)) return;
    const waiting = waitingIn(element);
    let run: Node[] = [];
    function endRun(): void {
      if (!run.some((node) => waiting.has(node))) visitRun(run, element);
      run = [];
    }
    for (const node of [...element.childNodes]) {
      if (isInline(node)) run.push(node);
      else {
        endRun();
        if (!waiting.has(node)) visitContent(node as Element);
      }
    }
    endRun();
  }

  function visitAttributes(element: Element): void {
    if (isOptedOut((name) => element.getAttribute(name))) return;
    for (const name of READ_ATTRIBUTES) if (element.hasAttribute(name)) translateAttribute(element, name, page, lookUp);
    const waiting = waitingIn(element);
    if (!keepsContent(element)) for (const child of element.children) if (!waiting.has(child)) visitAttributes(child);
  }

  /** The block that a change lies in. Undefined where its text is to be left alone. */
  function blockOf(changed: Node): Element | undefined {
    let block: Element | undefined;
    for (let node: Node | null = changed; node; node = node.parentNode) {
      if (!isElement(node)) continue;
      if (block && keepsContent(node)) return undefined;
      if (node === root) return block ?? root;
      if (!isInline(node)) block ??= node;
      if (block && node.parentElement && !isReacts(node) && waitingIn(node.parentElement).has(node)) return undefined;
    }
    return undefined;
  }

  function update(records: MutationRecord[], isWhole = false): void {
    const blocks = new Set<Element | undefined>(isWhole ? [root] : []);
    for (const { type, target, attributeName } of records) {
      if (type !== 'childList') page.forget(target, attributeName ?? '');
    }
    if (!isWhole) for (const target of new Set(records.map((record) => record.target))) blocks.add(blockOf(target));
    for (const block of blocks) {
      if (!block) continue;
      visitContent(block);
      visitAttributes(block);
    }
    // These are the changes that were just made.
    observer.takeRecords();
  }

  function refresh(): void {
    clearTimeout(timer);
    timer = undefined;
    update(observer.takeRecords(), true);
  }

  observer.observe(root, { subtree: true, childList: true, characterData: true, attributeFilter: READ_ATTRIBUTES });
  refresh();
  return {
    refresh,
    stop() {
      lookUp = () => undefined;
      refresh();
      observer.disconnect();
    },
  };
}
