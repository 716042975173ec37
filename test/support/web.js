import { createApi } from '../../src/api/app.ts';
import { createWeb } from '../../src/web/index.ts';

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };
const decoded = (html) => html.replace(/&[#\w]+;/g, (entity) => ENTITIES[entity] ?? entity);

/** The API and the dashboard in process, as one `fetch`. It passes other hosts' requests on, for the stand-in GitHub. */
export function siteOf(store, { env = {}, github, url = 'http://localhost' } = {}) {
  const service = { store, env, loopOf: async () => undefined };
  const app = createApi(service).route('/', createWeb(service, github));
  return {
    url,
    service,
    fetch: (request) => (request.url.startsWith(`${url}/`) ? app.fetch(request) : fetch(request)),
  };
}

/** A browser without script: it keeps cookies, follows redirects, and posts forms from the site's own origin. */
export function visitor({ url, fetch: send = fetch }) {
  const cookies = new Map();
  const setCookies = [];

  async function open(path, init = {}) {
    const address = new URL(path, url).href;
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await send(
      new Request(address, { ...init, redirect: 'manual', headers: { cookie, ...init.headers } }),
    );
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      setCookies.push(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const html = await response.text();
    if (response.headers.has('location')) return open(response.headers.get('location'));
    return {
      status: response.status,
      headers: response.headers,
      path: address.replace(url, ''),
      html,
      text: decoded(html.replace(/<[^>]*>/g, ' ')).replace(/\s+/g, ' '),
      /** What the pattern's group holds in the markup, as text. */
      find: (pattern) => decoded(pattern.exec(html)?.[1] ?? ''),
    };
  }

  const post = (path, fields = {}, headers = { origin: url }) =>
    open(path, { method: 'POST', body: new URLSearchParams(fields), headers });

  return {
    cookies,
    setCookies,
    open,
    post,
    /** Posts an editor's form. Each of `forms` is a key, the value that the page showed, and the text typed. */
    save: (path, fields, ...forms) =>
      post(path, [
        ...Object.entries({ key: forms.at(-1)[0], ...fields }),
        ['seen', JSON.stringify(forms.map(([key, seen]) => [key, seen]))],
        ...forms.map(([, , typed]) => ['value', typed]),
      ]),
  };
}
