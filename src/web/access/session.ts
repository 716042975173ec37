import type { Context } from 'hono';
import type { Service } from '../../access/service.ts';
import { type Person, personOf } from '../../access/sessions.ts';
import type { AppControl } from '../../app/index.ts';
import { UserError } from '../../catalog/errors.ts';
import { withQuery } from '../address.ts';
import { cookie } from './cookies.ts';
import { reachOf } from './github.ts';

export interface Dashboard {
  service: Service;
  github: AppControl | undefined;
}

export async function signedInPerson(c: Context, { store, env }: Service): Promise<Person | undefined> {
  const secret = cookie(c, env, 'session').value;
  return secret ? personOf(store, secret, (token) => reachOf(env, token)) : undefined;
}

/** A handler for signed-in people. Others are sent to sign in, and then come back. */
export const signedIn =
  ({ service }: Dashboard, handle: (c: Context, person: Person) => Response | Promise<Response>) =>
  async (c: Context): Promise<Response> => {
    const person = await signedInPerson(c, service);
    if (person) return handle(c, person);
    if (c.req.method === 'POST') {
      throw new UserError(
        'unauthorized',
        'You are signed out. Sign in again in another tab, and then send this again.',
      );
    }
    const { pathname, search } = new URL(c.req.url);
    return c.redirect(withQuery('/signin', { next: pathname === '/' ? undefined : pathname + search }));
  };
