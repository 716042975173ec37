// The site's half of the in-page editor. It finds strings and shows previews. Typing and saving happen in a window of
// the dashboard, so this page holds no credential and can change nothing.
import { previewer } from './preview.ts';
import { endSession, type Session, takeSession } from './session.ts';
import { loadStrings, placeAt } from './strings.ts';

/** The service defines it before this script: its public address, or the empty string. */
declare const PUBLIC_URL: string;

const MOST_KEYS = 20;
const BAR =
  'position:fixed;z-index:2147483647;inset:auto 12px 12px auto;display:flex;gap:12px;align-items:center;padding:8px 12px;' +
  'border-radius:8px;background:#1c2433;color:#fff;font:14px system-ui,sans-serif;direction:ltr';

/** In a shadow root, out of the reach of the site's styles and of `<AutoTranslate>`. */
function showBar(): (text: string) => void {
  const [host, bar, status] = [
    document.createElement('div'),
    document.createElement('div'),
    document.createElement('span'),
  ];
  bar.style.cssText = BAR;
  status.role = 'status';
  bar.append(
    status,
    Object.assign(document.createElement('button'), { textContent: 'Stop editing', onclick: endSession }),
  );
  host.attachShadow({ mode: 'open' }).append(bar);
  document.body.append(host);
  return (text) => status.replaceChildren(text);
}

async function start({ project, publicKey, profile, source }: Session): Promise<void> {
  const service = import.meta.url.replace(/\/cdn\/editor\.js.*/, '');
  const dashboard = PUBLIC_URL || service;
  const strings = await loadStrings(service, publicKey, [source, profile]);
  if (!document.body) await new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  const say = showBar();
  const hint = `Alt-click a text to edit it in ${profile}.`;
  let panel: Window | null = null;
  /** By each click's id, so that a panel which stayed on an earlier string previews that one. */
  const previews = new Map<string, ReturnType<typeof previewer>>();
  const opened = new WeakMap<Node, { reading: string; address: string }>();

  function edit(event: MouseEvent): void {
    if (!event.altKey || !(event.target instanceof Element)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.type !== 'pointerup') return;
    const clicked = document.caretPositionFromPoint?.(event.clientX, event.clientY)?.offsetNode;
    const address = addressFor(event.target, clicked);
    if (address) openPanel(address);
    else say('No string of this project reads like that.');
  }

  function openPanel(address: string): void {
    panel = open(address, 'localeops-panel', 'popup,width=560,height=640');
    panel?.focus();
    say(panel ? hint : 'Allow pop-ups for this site, and Alt-click again.');
  }

  /** A place that shows a preview reads like no live string, so it is known by its node. */
  function addressFor(target: Element, clicked: Node | undefined): string | undefined {
    for (let node: Node | null = clicked && target.contains(clicked) ? clicked : target; node; node = node.parentNode) {
      const known = opened.get(node);
      if (known && known.reading === readingOf(node)) return known.address;
    }
    const place = placeAt(target, clicked, strings);
    if (!place) return undefined;
    const [id, show] = [String(Math.random()).slice(2), previewer(place)];
    const keys = [...place.matches.keys()].slice(0, MOST_KEYS).map((key) => ['key', key]);
    const query = new URLSearchParams([['site', location.origin], ['profile', profile], ['place', id], ...keys]);
    const address = `${dashboard}/p/${project}/editor/string?${query}`;
    previews.set(id, (values) => {
      show(values);
      if (values.size > 0) opened.set(place.node, { reading: readingOf(place.node), address });
    });
    return address;
  }

  // A disabled button gets no click, and a menu may open on the press.
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click'] as const)
    addEventListener(type, edit, true);
  addEventListener('message', ({ origin, source, data }) => {
    if (origin !== new URL(dashboard).origin || source !== panel || !Array.isArray(data?.values)) return;
    previews.get(data.place)?.(new Map(data.values));
  });
  say(hint);
}

const readingOf = (node: Node) => (node instanceof Element ? node.outerHTML : (node.nodeValue ?? ''));

const session = takeSession();
if (session) await start(session);
