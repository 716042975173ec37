/** Thrown by a handler to answer with one of GitHub's errors. */
export class Refusal extends Error {
  constructor(status, message, { errors, headers } = {}) {
    super(message);
    const body = { message, errors, documentation_url: 'https://docs.github.com/rest', status: String(status) };
    this.reply = { status, headers, body };
  }
}

export const invalid = (resource, detail) =>
  new Refusal(422, 'Validation Failed', {
    errors: [{ resource, ...(typeof detail === 'string' ? { code: 'custom', message: detail } : detail) }],
  });

export function found(value) {
  if (!value) throw new Refusal(404, 'Not Found');
  return value;
}

export function requireFields(body, ...fields) {
  const lacking = fields.find((field) => body?.[field] === undefined);
  if (lacking) throw new Refusal(422, `Invalid request.\n\n"${lacking}" wasn't supplied.`);
}

export const ok = (body) => ({ status: 200, body });
export const created = (body) => ({ status: 201, body });

export function redirect(target, query) {
  const url = new URL(target);
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, value);
  return { status: 302, headers: { location: url.href } };
}

/** One page of `items` with its Link header: a bare list, or under `key` beside the total. */
export function page({ url, query }, items, render, key) {
  const size = Math.min(Number(query.per_page) || 30, 100);
  const number = Number(query.page) || 1;
  const last = Math.ceil(items.length / size);
  const link = Object.entries({
    ...(number > 1 && { prev: number - 1, first: 1 }),
    ...(number < last && { next: number + 1, last }),
  })
    .map(([rel, to]) => `<${url.origin}${url.pathname}?${new URLSearchParams({ ...query, page: to })}>; rel="${rel}"`)
    .join(', ');
  const list = items.slice((number - 1) * size, number * size).map((item) => render(item));
  return { status: 200, headers: link ? { link } : {}, body: key ? { total_count: items.length, [key]: list } : list };
}

/** Finds the entry of `routes` for a request. Only `{ref}` may span slashes. */
export function router(routes) {
  const patterns = Object.keys(routes).map((route) => {
    const source = route.replace(/\{(\w+)\}/g, (_, name) => `(?<${name}>${name === 'ref' ? '.+' : '[^/]+'})`);
    return [route, new RegExp(`^${source}$`)];
  });
  return (method, path) => {
    for (const [route, pattern] of patterns) {
      const match = pattern.exec(`${method} ${path}`);
      if (!match) continue;
      const params = Object.entries(match.groups ?? {}).map(([name, value]) => [name, decodeURIComponent(value)]);
      return { route, entry: routes[route], params: Object.fromEntries(params) };
    }
  };
}
