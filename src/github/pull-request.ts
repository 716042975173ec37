import { type GitHubRepo, statusOf } from './repo.ts';

export interface PullRequestText {
  title: string;
  body: string;
}

export interface PullRequest extends PullRequestText {
  number: number;
  url: string;
  /** `declined`: a person closed it unmerged. `obsolete`: LocaleOps did. */
  state: 'open' | 'merged' | 'declined' | 'obsolete';
  /** Its last commit, which `refs/pull/<number>/head` keeps after the branch is gone. */
  commit: string;
}

const OBSOLETE = '<!-- localeops:obsolete -->';

interface Answer {
  number: number;
  html_url: string;
  state: string;
  merged_at: string | null;
  title: string;
  body: string | null;
  head: { sha: string };
}

function pullRequestOf({ number, html_url, state, merged_at, title, body, head }: Answer): PullRequest {
  const closed = merged_at ? 'merged' : body?.startsWith(OBSOLETE) ? 'obsolete' : 'declined';
  return { number, url: html_url, state: state === 'open' ? state : closed, commit: head.sha, title, body: body ?? '' };
}

/** The open pull request from the branch `head`, else the newest one. Without `base`, into any branch. */
export async function findPullRequest(
  { octokit, owner, repo }: GitHubRepo,
  head: string,
  base?: string,
): Promise<PullRequest | undefined> {
  const { data } = await octokit.request('GET /repos/{owner}/{repo}/pulls', {
    owner,
    repo,
    head: `${owner}:${head}`,
    base,
    state: 'all',
    sort: 'created',
    direction: 'desc',
    per_page: 10,
  });
  const found = data.find(({ state }) => state === 'open') ?? data[0];
  return found && pullRequestOf(found);
}

async function update(github: GitHubRepo, number: number, change: Partial<PullRequestText> & { state?: 'closed' }) {
  const { octokit, owner, repo } = github;
  const request = { owner, repo, pull_number: number, ...change };
  return pullRequestOf((await octokit.request('PATCH /repos/{owner}/{repo}/pulls/{pull_number}', request)).data);
}

async function closeAsObsolete(github: GitHubRepo, number: number): Promise<PullRequest> {
  const { octokit, owner, repo } = github;
  const request = { owner, repo, pull_number: number };
  const now = pullRequestOf((await octokit.request('GET /repos/{owner}/{repo}/pulls/{pull_number}', request)).data);
  if (now.state === 'merged' || now.state === 'obsolete') return now;
  const body = `${OBSOLETE}\nLocaleOps closed this pull request, because nothing is left to propose.`;
  // Deleting its branch has usually closed it already.
  return update(github, number, now.state === 'open' ? { body, state: 'closed' } : { body });
}

/**
 * Opens the pull request, updates its body if that differs, or without `text` closes it as obsolete. A title that a
 * person changed stays. `found` is what `findPullRequest` gave before the branch moved, or undefined if it was not asked.
 */
export async function ensurePullRequest(
  github: GitHubRepo,
  wanted: { head: string; base: string; text: PullRequestText | undefined },
  found: PullRequest | undefined,
): Promise<PullRequest | undefined> {
  const { octokit, owner, repo } = github;
  const { head, base, text } = wanted;
  if (!text) return found?.state === 'open' ? closeAsObsolete(github, found.number) : found;
  if (found?.state === 'open') {
    const plain = (body: string) => body.replaceAll('\r\n', '\n').trim();
    return plain(found.body) === plain(text.body) ? found : update(github, found.number, { body: text.body });
  }
  try {
    const created = await octokit.request('POST /repos/{owner}/{repo}/pulls', { owner, repo, head, base, ...text });
    return pullRequestOf(created.data);
  } catch (error) {
    // GitHub allows one open pull request between two branches, so an earlier attempt's makes this one fail.
    const existing = statusOf(error) === 422 ? await findPullRequest(github, head, base) : undefined;
    if (existing?.state !== 'open') throw error;
    return ensurePullRequest(github, wanted, existing);
  }
}
