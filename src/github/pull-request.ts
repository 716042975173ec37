import { UserError } from '../catalog/errors.ts';
import type { ProposalTarget } from '../git/repository.ts';
import { type GitHubRepo, getPull, statusOf } from './repo.ts';
import { moveUnlessRefused, RefusedMove } from './target.ts';

export interface PullRequestText {
  title: string;
  body: string;
}

export interface PullRequest extends PullRequestText {
  number: number;
  nodeId: string;
  url: string;
  /** `declined`: a person closed it unmerged. `obsolete`: LocaleOps did. */
  state: 'open' | 'merged' | 'declined' | 'obsolete';
  /** Its last commit, which `refs/pull/<number>/head` keeps after the branch is gone. */
  commit: string;
}

const OBSOLETE = '<!-- localeops:obsolete -->';

interface Answer {
  number: number;
  node_id: string;
  html_url: string;
  state: string;
  merged_at: string | null;
  title: string;
  body: string | null;
  head: { sha: string };
}

function pullRequestOf({ number, node_id, html_url, state, merged_at, title, body, head }: Answer): PullRequest {
  const closed = merged_at ? 'merged' : body?.startsWith(OBSOLETE) ? 'obsolete' : 'declined';
  return {
    number,
    nodeId: node_id,
    url: html_url,
    state: state === 'open' ? state : closed,
    commit: head.sha,
    title,
    body: body ?? '',
  };
}

const normalized = (body: string) => body.replaceAll('\r\n', '\n').trim();

/**
 * The pull request that LocaleOps keeps from its branch `head` into `base`, whatever that branch holds. Call `find`
 * before reading or moving the branch, and `show` after.
 */
export class ManagedPull {
  /** The open pull request, or else the newest one, as last read or written. */
  latest: PullRequest | undefined;
  /** The head of a branch that is still there though its pull request has ended. */
  leftOver: string | undefined;

  constructor(
    readonly github: GitHubRepo,
    readonly head: string,
    readonly base: string,
  ) {}

  /** Its address while it is open. */
  get url(): string | undefined {
    return this.latest?.state === 'open' ? this.latest.url : undefined;
  }

  async find({ intoAnyBranch = false } = {}): Promise<PullRequest | undefined> {
    const { octokit, owner, repo } = this.github;
    const { data } = await octokit.request('GET /repos/{owner}/{repo}/pulls', {
      owner,
      repo,
      head: `${owner}:${this.head}`,
      base: intoAnyBranch ? undefined : this.base,
      state: 'all',
      sort: 'created',
      direction: 'desc',
      per_page: 10,
    });
    const found = data.find(({ state }) => state === 'open') ?? data[0];
    this.latest = found && pullRequestOf(found);
    return this.latest;
  }

  /** Whether it was merged or closed at this commit, so that a branch which is still there is only left over. */
  endedAt(commit: string | undefined): boolean {
    return this.latest !== undefined && this.latest.state !== 'open' && this.latest.commit === commit;
  }

  /** Deletes a branch that is left over, unless a rule refuses that. Its commits stay in the pull request. */
  async clearBranch(target: ProposalTarget, commit: string): Promise<void> {
    const outcome = await moveUnlessRefused(target, this.head, commit, undefined);
    this.leftOver = outcome instanceof RefusedMove ? commit : undefined;
    if (outcome !== 'raced') return;
    throw new UserError('failed', `Someone pushed to ${this.head} after its pull request ended. Run this again.`);
  }

  /** Opens it, or updates its body if that differs. A title that a person changed stays. */
  async show(text: PullRequestText): Promise<void> {
    if (this.url) return this.setBody(text.body);
    const { octokit, owner, repo } = this.github;
    try {
      const request = { owner, repo, head: this.head, base: this.base, ...text };
      this.latest = pullRequestOf((await octokit.request('POST /repos/{owner}/{repo}/pulls', request)).data);
    } catch (error) {
      // GitHub allows one open pull request between two branches, so an earlier attempt's makes this one fail.
      if (statusOf(error) !== 422 || (await this.find())?.state !== 'open') throw error;
      await this.setBody(text.body);
    }
  }

  async setBody(body: string): Promise<void> {
    if (this.latest && normalized(this.latest.body) !== normalized(body)) await this.#update(this.latest, { body });
  }

  /** Closes it as obsolete, which declines nothing. */
  async withdraw(): Promise<void> {
    if (this.latest?.state !== 'open') return;
    const now = pullRequestOf((await getPull(this.github, this.latest.number)).data);
    this.latest = now;
    if (now.state === 'merged' || now.state === 'obsolete') return;
    const body = `${OBSOLETE}\nLocaleOps closed this pull request, because nothing is left to propose.`;
    // Deleting its branch has usually closed it already.
    await this.#update(now, now.state === 'open' ? { body, state: 'closed' } : { body });
  }

  async #update({ number }: PullRequest, change: { body: string; state?: 'closed' }): Promise<void> {
    const { octokit, owner, repo } = this.github;
    const request = { owner, repo, pull_number: number, ...change };
    this.latest = pullRequestOf(
      (await octokit.request('PATCH /repos/{owner}/{repo}/pulls/{pull_number}', request)).data,
    );
  }
}
