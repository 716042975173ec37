import type { Context } from 'hono';
import type { Person } from '../../access/sessions.ts';
import { roleName } from '../access/roles.tsx';
import { Badge } from '../parts/elements.tsx';
import { SignOut, showCard } from '../parts/layout.tsx';

export function projectsPage(c: Context, { name, memberships }: Person) {
  if (memberships.length === 1) return c.redirect(`/p/${memberships[0]?.project.id}`);
  return showCard(
    c,
    'Projects',
    <>
      {memberships.length === 0 && (
        <p class="muted">
          You have none yet. Install the GitHub App on a repository, or ask for a role on one that has it. It then
          appears here within a minute.
        </p>
      )}
      {memberships
        .toSorted((a, b) => a.project.name.localeCompare(b.project.name))
        .map(({ project, scopes }) => (
          <a class="project-link" href={`/p/${project.id}`}>
            {project.name} <Badge tone="plain">{roleName(scopes)}</Badge>
          </a>
        ))}
      <div class="row spread">
        <span class="muted">Signed in as {name}</span>
        <SignOut />
      </div>
    </>,
  );
}
