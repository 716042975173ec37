import { loadEditor } from '../editor/load.ts';
import { addBundle, type Messages } from '../format/messages.ts';
import { type Setup, translate } from '../format/translator.ts';
import { bundleUrl, isBundle, stored } from '../request.ts';
import type { BrowserI18n, Bundle } from '../types.ts';

/** React throws once a node that it holds is replaced, so the nodes stay and only their text goes. */
function empty(node: Node): void {
  if (node instanceof Text) node.nodeValue = '';
  node.childNodes.forEach(empty);
}

/** Sets up `window.i18n` from the running script's tag. */
export function startLoader(setup: Setup): void {
  const { src, dataset } = document.currentScript as HTMLScriptElement;
  const { key = '', profile = '', url = src.replace(/\/cdn\/loader.*/, ''), chunk = 'index' } = dataset;
  const messages: Messages = new Map();
  const chunks = new Map<string, Promise<void>>();

  /** One fault must not stop the rest of the page. */
  function eachElement(selector: string, visit: (element: HTMLElement) => void): void {
    for (const element of document.querySelectorAll<HTMLElement>(selector)) {
      try {
        visit(element);
      } catch (error) {
        console.warn(error, element);
      }
    }
  }

  const readInline = () =>
    eachElement('script[data-i18n]', (script) => {
      for (const bundle of JSON.parse(script.textContent) as Bundle[]) {
        if (!chunks.has(bundle.chunk)) addBundle(messages, bundle);
        chunks.set(bundle.chunk, parsed);
      }
    });

  /** Text in a script or a style would be run. */
  const fill = () =>
    eachElement('[data-label]:not(script,style)', (element) => {
      const text = translate(
        messages,
        setup,
        element.dataset.label as string,
        JSON.parse(element.dataset.variables || '{}'),
      );
      if (text === undefined || text === element.textContent) return;
      empty(element);
      if (element.lastChild instanceof Text) element.lastChild.nodeValue = text;
      else element.append(text);
    });

  async function load(name: string): Promise<void> {
    const address = `${bundleUrl(url, key, profile, name)}?fallback=1`;
    const fresh = await fetch(address, { signal: AbortSignal.timeout(5000 /* ms */) })
      .then((response) => response.json())
      .catch((error) => ({ error }));
    if (!isBundle(fresh)) {
      console.warn(address, fresh?.error);
      chunks.delete(name);
    }
    const bundle = stored(address, isBundle(fresh) ? fresh : undefined);
    if (bundle) addBundle(messages, bundle);
    readInline();
    fill();
  }

  function prefetch(name: string): Promise<void> {
    readInline();
    if (!chunks.has(name)) chunks.set(name, load(name));
    return chunks.get(name) as Promise<void>;
  }

  const parsed: Promise<void> = new Promise((resolve) =>
    document.readyState === 'loading' ? addEventListener('DOMContentLoaded', resolve) : resolve(0),
  )
    .then(readInline)
    .then(fill);

  loadEditor(url);
  (window as unknown as { i18n: BrowserI18n }).i18n = {
    t: (key, variables) => translate(messages, setup, key, variables) ?? key,
    ready: Promise.all([parsed, ...chunk.split(/ *, */).map(prefetch)]).then(fill),
    prefetch,
    fill,
  };
}
