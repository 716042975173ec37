import { messageOf } from '../catalog/errors.ts';
import { MINUTE } from '../catalog/time.ts';
import type { LocalRepository } from '../git/local.ts';
import type { Heads } from '../git/repository.ts';
import type { PassReport } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { environmentsOf } from './branch-config.ts';
import { proposeChange } from './change/propose.ts';
import type { ChangeRequest, ProposedChange } from './change/protocol.ts';
import { runLocalPass } from './local/pass.ts';
import type { PassContext, PassRequest } from './pass.ts';
import { storedProposalBranch } from './proposal/name.ts';

/** A project's loop, as its operations see it. */
export interface Loop {
  /** Runs a pass, and answers when it has ended. */
  run(request: PassRequest): Promise<PassReport>;
  /** Proposes a change to the repository's set-up or its flags, and answers when its branch is there. */
  propose(request: ChangeRequest): Promise<ProposedChange>;
  /** Asks for passes soon, because hosted data changed. */
  wake(): void;
  /** On a repository's own store: the checked-out branch's environment, which a request means when it names none. */
  environment?(): Promise<string | undefined>;
}

export interface Watcher extends Loop {
  /** Runs a pass for each followed branch, and then goes on watching. Gives the checked-out branch's, or throws. */
  start(): Promise<PassReport | undefined>;
  /** Resolves once a running pass has ended. */
  stop(): Promise<void>;
}

export interface WatchListener {
  passed(report: PassReport): void;
  failed(message: string): void;
}

const POLL_MS = 500;
/** Passes that nothing asked for: they retry failures, and go on where `translate.limit` stopped. */
const SWEEP_MS = 10 * MINUTE;

/** The branches that feed an environment and exist, the default one first. */
export async function followedBranches(
  { repository }: Pick<PassContext, 'repository'>,
  heads: Heads,
): Promise<string[]> {
  // A config that cannot be read is for the default branch's pass to record and report.
  const environments = await environmentsOf(repository, heads).catch(() => new Map([[heads.defaultBranch, '']]));
  return [...environments.keys()].filter((branch) => branch === heads.defaultBranch || heads.branches.has(branch));
}

export async function currentEnvironment(project: ProjectStore, heads: () => Promise<Heads>) {
  const feeds = await project.feeds();
  // Asking Git takes several turns of a thread that a first pass keeps busy.
  if (feeds.length === 0) return undefined;
  const { current } = await heads();
  return feeds.find(({ branch }) => branch === current)?.environment;
}

/** Runs the loop on a repository that sends no events, by looking at its branches and the store twice a second. */
export function watch(given: PassContext<LocalRepository>, listener: WatchListener): Watcher {
  const stopping = new AbortController();
  const context = { ...given, signal: stopping.signal };
  const { project, repository } = context;
  /** Branch heads as the last passes saw or left them. */
  const handled = new Map<string, string | undefined>();
  /** A branch with an environment of its own is followed from when it is first checked out during this run. */
  const visited = new Set<string | undefined>();
  let revision = -1;
  let passing = 0;
  let sweptAt = Date.now();
  let isWoken = false;
  let isBlocked = false;
  let lastFailure = '';
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<unknown> = Promise.resolve();

  async function run(request: PassRequest): Promise<PassReport> {
    passing++;
    const report = await runLocalPass(context, request).finally(() => passing--);
    if (request.dryRun) return report;
    handled.set(report.branch, report.commit ?? undefined);
    if (report.proposal?.changed) handled.set(report.proposal.branch, report.proposal.commit);
    if (report.skipped.some(({ reason }) => reason === 'checked-out')) isBlocked = true;
    revision = await project.revision();
    lastFailure = '';
    listener.passed(report);
    return report;
  }

  function fail(error: unknown): void {
    if (messageOf(error) !== lastFailure) listener.failed(messageOf(error));
    lastFailure = messageOf(error);
  }

  async function round(isFirst: boolean): Promise<PassReport | undefined> {
    const heads = await repository.heads();
    visited.add(heads.current).add(heads.defaultBranch);
    const ownEnvironments = new Map([...(heads.ownEnvironments ?? [])].filter(([branch]) => visited.has(branch)));
    const branches = await followedBranches(context, { ...heads, ownEnvironments });
    const proposals = await Promise.all(branches.map((branch) => storedProposalBranch(project, branch)));
    const watched = [...branches, ...proposals];
    const isFreed = isBlocked && !watched.some((name) => !branches.includes(name) && heads.checkedOut?.has(name));
    const hasMoved = watched.some((name) => handled.get(name) !== heads.branches.get(name));
    const isSweep = Date.now() - sweptAt > SWEEP_MS;
    if (!isWoken && !hasMoved && !isFreed && !isSweep && revision === (await project.revision())) return undefined;

    isWoken = isBlocked = false;
    for (const name of watched) handled.set(name, heads.branches.get(name));
    if (isSweep) sweptAt = Date.now();
    if (isSweep) await project.prune(sweptAt);
    let current: PassReport | undefined;
    for (const branch of branches) {
      try {
        const report = await run({ branch });
        if (branch === heads.current) current = report;
      } catch (error) {
        // Where the default branch's config cannot be read, it is the only one here.
        if (isFirst && (branch === heads.current || branches.length === 1)) throw error;
        revision = await project.revision();
        fail(error);
      }
    }
    return current;
  }

  function schedule(): void {
    if (stopping.signal.aborted) return;
    timer = setTimeout(() => {
      // What a pass under way has yet to finish would look like news.
      if (passing > 0) return schedule();
      running = round(false).catch(fail).then(schedule);
    }, POLL_MS);
  }

  return {
    run,
    environment: () => currentEnvironment(project, repository.peekHeads ?? repository.heads),
    propose: (request) => proposeChange(context, request),
    wake() {
      isWoken = true;
    },
    async start() {
      const first = round(true);
      running = first.catch(() => undefined);
      const report = await first;
      schedule();
      return report;
    },
    async stop() {
      stopping.abort();
      clearTimeout(timer);
      await running;
    },
  };
}
