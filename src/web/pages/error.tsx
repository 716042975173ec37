import type { Context } from 'hono';
import type { ErrorCode } from '../../catalog/errors.ts';
import { forCaller } from '../../monitor/problems.ts';
import { showCard } from '../parts/layout.tsx';

const PAGES = {
  invalid_input: [400, 'That did not work'],
  invalid_config: [400, 'The settings need a fix'],
  unauthorized: [401, 'You are not signed in'],
  forbidden: [403, 'That is not allowed'],
  not_found: [404, 'Not found'],
  conflict: [409, 'That cannot be done now'],
  too_large: [413, 'That is too large'],
  rate_limited: [429, 'Too many requests'],
  failed: [502, 'That failed'],
} as const satisfies Record<ErrorCode, unknown>;

/** The page that a form was on. */
function wayBack(c: Context): string | undefined {
  const referrer = c.req.header('Referer') ?? '';
  const url = c.req.method === 'POST' && URL.canParse(referrer) ? new URL(referrer) : undefined;
  return url?.pathname.startsWith('/p/') ? url.pathname + url.search : undefined;
}

export function errorPage(error: unknown, c: Context): Promise<Response> {
  const known = forCaller(error);
  const [status, title] = known ? PAGES[known.code] : ([500, 'The server failed'] as const);
  const back = wayBack(c);
  const content = (
    <>
      <p id="problem">{known?.message ?? 'Its log has the cause.'}</p>
      <div class="row">
        <a class="button primary" href={back ?? '/'}>
          {back ? 'Go back' : 'Go to the dashboard'}
        </a>
        {(status === 401 || status === 404) && (
          <a class="button" href="/signin">
            Sign in
          </a>
        )}
      </div>
    </>
  );
  return showCard(c, title, content, status);
}
