import type { Context } from 'hono';
import { httpFailure } from '../../access/http-failure.ts';
import { showCard } from '../parts/layout.tsx';

const TITLES = {
  invalid_input: 'That did not work',
  invalid_config: 'The settings need a fix',
  unauthorized: 'You are not signed in',
  forbidden: 'That is not allowed',
  not_found: 'Not found',
  conflict: 'That cannot be done now',
  too_large: 'That is too large',
  rate_limited: 'Too many requests',
  failed: 'That failed',
  internal: 'Something went wrong',
};

/** The page that a form was on. */
function wayBack(c: Context): string | undefined {
  const referrer = c.req.header('Referer') ?? '';
  const url = c.req.method === 'POST' && URL.canParse(referrer) ? new URL(referrer) : undefined;
  return url?.pathname.startsWith('/p/') ? url.pathname + url.search : undefined;
}

export function errorPage(error: unknown, c: Context): Promise<Response> {
  const { status, code, message } = httpFailure(error);
  const back = wayBack(c);
  const content = (
    <>
      <p id="problem">{message}</p>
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
  return showCard(c, TITLES[code], content, status);
}
