import { bodyLimit } from 'hono/body-limit';
import { UserError } from '../catalog/errors.ts';

/** Refuses a request whose body, called `what`, is over the limit. */
export const limitBody = (what: string, mebibytes: number, fix = '') =>
  bodyLimit({
    maxSize: mebibytes * 1024 * 1024,
    onError() {
      throw new UserError('too_large', `The ${what} is over the limit of ${mebibytes} MiB. ${fix}`.trim());
    },
  });
