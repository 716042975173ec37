import type { Context } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import type { Env } from '../../catalog/limits.ts';
import { originOf } from '../address.ts';

/** Cookies are shared by a host's ports, so the port is in the name: two `dev`s then keep their own sessions. */
export function cookie(c: Context, env: Env, purpose: 'session' | 'next' | 'state' | 'setup' | 'beside') {
  const { protocol, port } = new URL(originOf(c, env));
  const secure = protocol === 'https:';
  const name = `${secure ? '__Host-' : ''}localeops_${purpose}${port && `_${port}`}`;
  const set = (value: string, ms: number) =>
    setCookie(c, name, value, { httpOnly: true, sameSite: 'Lax', secure, path: '/', maxAge: ms / 1000 });
  const value = getCookie(c, name);
  return {
    value,
    set,
    take() {
      if (value !== undefined) set('', 0);
      return value;
    },
  };
}
