import { Hono } from 'hono';
import { limitBody } from '../access/body.ts';
import { UserError } from '../catalog/errors.ts';
import type { NewJob } from '../store/queue.ts';
import { jobsFor } from './events.ts';
import { WEBHOOK_PATH } from './permissions.ts';

/** GitHub sends nothing larger. */
const MAX_EVENT_MIB = 25;

export interface Intake {
  verify(body: string, signature: string): Promise<boolean>;
  add(jobs: readonly NewJob[]): Promise<void>;
}

function parse(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    throw new UserError('invalid_input', "The event is not JSON. Set the webhook's content type to application/json.");
  }
}

/** Verifies an event, stores its jobs and answers. `current` gives undefined until the App is set up. */
export function intakeRoutes(current: () => Promise<Intake | undefined>): Hono {
  return new Hono().post(WEBHOOK_PATH, limitBody('event', MAX_EVENT_MIB), async (c) => {
    const intake = await current();
    if (!intake) throw new UserError('not_found', 'This server has no GitHub App. Set APP_ID and its other settings.');
    const [body, signature] = [await c.req.text(), c.req.header('x-hub-signature-256')];
    if (!body || !signature || !(await intake.verify(body, signature))) {
      throw new UserError('unauthorized', "The event's signature is wrong. Give GitHub and WEBHOOK_SECRET one secret.");
    }
    const jobs = jobsFor(c.req.header('x-github-event') ?? '', parse(body));
    if (jobs.length > 0) await intake.add(jobs);
    return c.json({ jobs: jobs.length }, 202);
  });
}
