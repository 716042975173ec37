import { addBundle, type Messages } from '../format/messages.ts';
import { type Setup, translate } from '../format/translator.ts';
import { bundleUrl, isBundle, stored } from '../request.ts';
import type { BrowserI18n, Bundle, Variables } from '../types.ts';

const TIMEOUT_MS = 5000;

/** Sets up `window.i18n` from the running script's tag. */
export function startLoader(setup: Setup): void {
  const { src, dataset } = document.currentScript as HTMLScriptElement;
  const { key = '', profile = '', url = src.replace(/\/cdn\/loader\.js.*/, ''), chunk = 'index' } = dataset;
  const messages: Messages = new Map();
  const chunks = new Map<string, Promise<void>>();
  const lookUp = (key: string, variables?: Variables) => translate(messages, setup, key, variables);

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
        chunks.set(bundle.chunk, Promise.resolve());
      }
    });

  /** Text in a script or a style would be run. */
  const fill = () =>
    eachElement('[data-label]:not(script,style)', (element) => {
      const text = lookUp(element.dataset.label ?? '', JSON.parse(element.dataset.variables || '{}'));
      if (text !== undefined && text !== element.textContent) element.textContent = text;
    });

  async function load(name: string): Promise<void> {
    const address = `${bundleUrl(url, key, profile, name)}?fallback=1`;
    const fresh = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) })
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
    const loading = chunks.get(name) ?? load(name);
    chunks.set(name, loading);
    return loading;
  }

  const parsed = new Promise((resolve) =>
    document.readyState === 'loading' ? addEventListener('DOMContentLoaded', resolve) : resolve(0),
  )
    .then(readInline)
    .then(fill);

  const i18n: BrowserI18n = {
    t: (key, variables) => lookUp(key, variables) ?? key,
    ready: Promise.all([parsed, ...chunk.split(/ *, */).map(prefetch)]).then(fill),
    prefetch,
    fill,
  };
  Object.assign(window, { i18n });
}
