import type { Config } from '../catalog/config/types.ts';
import type { ManagedPull } from './pull-request.ts';
import { isRateLimit } from './rate-limit.ts';
import { statusOf } from './repo.ts';

/** Each label and reviewer is tried once for a pull request, so that what a person takes off it stays off. */
const TRIED = /^<!-- localeops:asked (\S*) -->\r?$/m;

const triedIn = (body: string): string[] => TRIED.exec(body)?.[1]?.split(',').filter(Boolean) ?? [];

/** Escaped so that it can stand in a comment. */
const markOf = (kind: 'label' | 'reviewer', name: string) =>
  `${kind}:${encodeURIComponent(name).replaceAll('-', '%2D')}`;

async function isAccepted(request: Promise<unknown>): Promise<boolean> {
  try {
    await request;
    return true;
  } catch (error) {
    if (isRateLimit(error) || ![403, 404, 422].includes(statusOf(error) ?? 0)) throw error;
    return false;
  }
}

/** One at a time, as one name that GitHub refuses fails a whole request. A name with no slash is a user, or else a team. */
async function requestReview({ github }: ManagedPull, pull_number: number, name: string): Promise<boolean> {
  const { octokit, owner, repo } = github;
  const ask = (who: { reviewers: string[] } | { team_reviewers: string[] }) =>
    isAccepted(
      octokit.request('POST /repos/{owner}/{repo}/pulls/{pull_number}/requested_reviewers', {
        owner,
        repo,
        pull_number,
        ...who,
      }),
    );
  const slug = name.slice(name.indexOf('/') + 1);
  return (slug === name && (await ask({ reviewers: [name] }))) || ask({ team_reviewers: [slug] });
}

/**
 * Adds the config's labels to the open pull request, and asks the reviewers of `locales`. Gives the Markdown that its
 * body must hold from then on: what was tried, and a mention of each reviewer whom GitHub would not ask.
 */
export async function labelAndAsk(pull: ManagedPull, settings: Config['proposal'], locales: readonly string[]) {
  const open = pull.latest?.state === 'open' ? pull.latest : undefined;
  if (!open) return '';
  const { octokit, owner, repo } = pull.github;
  const tried = new Set(triedIn(open.body));

  const labels = (settings?.labels ?? []).filter((label) => !tried.has(markOf('label', label)));
  const request = { owner, repo, issue_number: open.number, labels };
  if (labels.length > 0)
    await isAccepted(octokit.request('POST /repos/{owner}/{repo}/issues/{issue_number}/labels', request));
  for (const label of labels) tried.add(markOf('label', label));

  const names = new Set(
    locales.flatMap((locale) => settings?.reviewers?.[locale] ?? []).map((name) => name.replace('@', '')),
  );
  const mentions: string[] = [];
  for (const name of names) {
    const [asked, refused] = [markOf('reviewer', name), `!${markOf('reviewer', name)}`];
    if (!tried.has(asked) && !tried.has(refused))
      tried.add((await requestReview(pull, open.number, name)) ? asked : refused);
    if (tried.has(refused)) mentions.push(name.includes('/') ? `@${name}` : `@${owner}/${name}`);
  }
  const plea = `Please review: ${mentions.join(', ')}. GitHub refused to request this review. A user needs access to the repository, and requesting a team needs a token that can read the organization's members.`;
  const record = `<!-- localeops:asked ${[...tried].join(',')} -->`;
  return [mentions.length > 0 && plea, tried.size > 0 && record].filter(Boolean).join('\n\n');
}
