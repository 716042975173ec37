import { Hono } from 'hono';
import { type BodyLimits, MIB, parseJson, readBytes } from '../access/body.ts';
import { UserError } from '../catalog/errors.ts';
import type { NewJob } from '../store/queue.ts';
import { jobsFor } from './events.ts';
import { WEBHOOK_PATH } from './permissions.ts';

/** GitHub sends nothing larger. */
const EVENT_LIMITS: BodyLimits = { bytes: 25 * MIB, values: 2_000_000 };
const SIGNATURE = /^sha256=[0-9a-f]{64}$/;

export interface Intake {
  verify(body: string, signature: string): Promise<boolean>;
  add(jobs: readonly NewJob[]): Promise<void>;
}

/** The signature covers the body, so a body has to be read for it. It is parsed only once that holds. */
async function signedEvent(request: Request, intake: Intake): Promise<unknown> {
  const signature = request.headers.get('x-hub-signature-256') ?? '';
  const body = SIGNATURE.test(signature) && new TextDecoder().decode(await readBytes(request, EVENT_LIMITS.bytes));
  if (!body || !(await intake.verify(body, signature))) {
    throw new UserError('unauthorized', "The event's signature is wrong. Give GitHub and WEBHOOK_SECRET one secret.");
  }
  if (body.trimStart().startsWith('{')) return parseJson(body, EVENT_LIMITS);
  throw new UserError('invalid_input', "The event is not JSON. Set the webhook's content type to application/json.");
}

/** Verifies an event, stores its jobs and answers. `current` gives undefined until the App is set up. */
export function intakeRoutes(current: () => Promise<Intake | undefined>): Hono {
  return new Hono().post(WEBHOOK_PATH, async (c) => {
    const intake = await current();
    if (!intake) throw new UserError('not_found', 'This server has no GitHub App. Set APP_ID and its other settings.');
    const jobs = jobsFor(c.req.header('x-github-event') ?? '', await signedEvent(c.req.raw, intake));
    if (jobs.length > 0) await intake.add(jobs);
    return c.json({ jobs: jobs.length }, 202);
  });
}
