import type { Context } from 'hono';
import type { z } from 'zod';
import { ANONYMOUS_LIMITS, type BodyLimits, MIB, readForm } from '../access/body.ts';
import { allows } from '../access/caller.ts';
import type { Service } from '../access/service.ts';
import type { Membership, Person } from '../access/sessions.ts';
import { UserError } from '../catalog/errors.ts';
import { call, type Operation } from '../operations/hosted/operation.ts';
import type { Scope } from '../store/records.ts';
import { originOf, type Query, withQuery } from './address.ts';

/** One request by a signed-in person to one of their projects. */
export interface PageRequest {
  c: Context;
  person: Person;
  membership: Membership;
  service: Service;
  origin: string;
  /** The query of a GET, or the posted form. An empty field counts as absent. */
  field(name: string): string | undefined;
  /** Every value of a posted field, the empty ones too. */
  fields(name: string): string[];
  page: number;
  hasRepository: boolean;
  can(scope: Scope): boolean;
  href(path?: string, query?: Query): string;
  /** Answers a form by sending the browser on to a page. */
  go(path?: string, query?: Query): Response;
  call<Input extends z.ZodObject, Output extends z.ZodType>(
    operation: Operation<Input, Output>,
    input: { [Name in keyof z.input<Input>]: unknown },
  ): Promise<z.output<Output>>;
}

/** Room for all the forms of one message, as typed and as first shown. */
export const FORM_LIMITS: BodyLimits = { bytes: 4 * MIB, values: 1000 };

/** The short form of a page outside any project, such as signing in. */
export const formOf = (c: Context) => readForm(c.req.raw, ANONYMOUS_LIMITS);

/** `needed` is checked before a form is read. Each operation checks its own scope again. */
export async function pageRequestOf(c: Context, service: Service, person: Person, needed: Scope): Promise<PageRequest> {
  const membership = person.memberships.find(({ project }) => project.id === c.req.param('project'));
  if (!membership) {
    throw new UserError('not_found', `There is no such project, or ${person.name} has no access to it. Ask its admin.`);
  }
  const { project, actor, scopes } = membership;
  function assertRight(scope: Scope): void {
    if (allows(scopes, scope)) return;
    throw new UserError('forbidden', `This needs the right "${scope}". Ask an admin of ${project.name}.`);
  }
  assertRight(needed);
  const loop = await service.loopOf(project.id);
  const context = { project: service.store.project(project.id), actor, scopes, env: service.env, loop };
  const params = c.req.method === 'POST' ? await readForm(c.req.raw, FORM_LIMITS) : new URL(c.req.url).searchParams;
  const href: PageRequest['href'] = (path = '', query) => withQuery(`/p/${project.id}${path}`, query);
  return {
    c,
    person,
    membership,
    service,
    origin: originOf(c, service.env),
    field: (name) => params.get(name) || undefined,
    fields: (name) => params.getAll(name),
    page: Number(params.get('page') || 1),
    hasRepository: loop !== undefined,
    can: (scope) => allows(scopes, scope),
    href,
    go: (path, query) => c.redirect(href(path, query), 303),
    async call(operation, input) {
      assertRight(operation.scope);
      return call(operation, context, input);
    },
  };
}
