import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { limitsFrom } from '../../catalog/limits.ts';
import type { Branches, Heads } from '../../git/repository.ts';
import type { PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { environmentsOf } from '../branch-config.ts';
import { localeFilesOf } from '../environment.ts';
import { type PassContext, type PassRequest, type ProposalSteps, runPassWith } from '../pass.ts';
import { takeReview } from '../proposal/review.ts';
import type { WantedLine } from '../proposal/types.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { linesToWrite } from '../proposal/wanted.ts';
import { transact } from '../work/unit-of-work.ts';
import type { Snapshot } from './protocol.ts';
import { configFileOf, type Upload, uploadedBranches } from './source.ts';
import { loadDefaultBranch, proposalPuts, saveDefaultBranch } from './state.ts';

/** Keeps the default branch's config for the other branches' passes, even if it feeds no environment itself. */
async function rememberDefault(project: ProjectStore, source: Branches, heads: Heads, snapshot: Snapshot) {
  const config = configFileOf(snapshot);
  // A config that cannot be read is for the pass to record and report.
  const assigned = await environmentsOf(source, heads).catch(() => undefined);
  if (!config || !assigned) return;
  const environments = [...assigned].map(([branch, environment]) => ({ branch, environment }));
  await saveDefaultBranch(project, { branch: heads.defaultBranch, commit: snapshot.commit, config, environments });
}

async function dropUnusedUploads(project: ProjectStore, snapshot: Snapshot): Promise<void> {
  const used = new Set<string | null | undefined>(snapshot.files.map(({ blob }) => blob));
  used.add((await loadDefaultBranch(project))?.config.blob);
  for (const { environment } of await project.feeds()) {
    for (const { blob } of await project.files(environment)) used.add(blob);
  }
  const uploads = (await project.uploadIds()).filter((blob) => !used.has(blob)).map((blob) => ({ blob }));
  if (uploads.length > 0) await project.apply({ remove: { uploads } });
}

/** A pass on a client's snapshot. The client has the clone, so it is given the lines to write to the proposal. */
export async function runUploadPass(
  context: Omit<PassContext, 'repository'>,
  upload: Upload,
  request: PassRequest,
): Promise<PassReport & { wanted?: WantedLine[] }> {
  const { project } = context;
  const { branch, snapshot } = upload;
  const source = uploadedBranches(project, upload, limitsFrom(context.env));
  const repository: Branches = {
    ...source,
    async heads() {
      const heads = await source.heads();
      if (branch === heads.defaultBranch && !request.dryRun) await rememberDefault(project, source, heads, snapshot);
      return heads;
    },
  };

  let wanted: WantedLine[] | undefined;
  const steps: ProposalSteps<Branches> = {
    dropped: async () => ('dropped' in snapshot.review ? snapshot.review.dropped : []),
    async read({ envState, sources, report }) {
      const { review, clone } = snapshot;
      await dropUnusedUploads(project, snapshot);
      if ('unreadable' in review) throw new UnreadableFile(review.unreadable);
      const { state } = review;
      await transact(project, { author: 'localeops', commit: state?.commit }, async (work) => {
        await takeReview(work, envState, sources, review, report);
        const { proposals = [], notes = [] } = proposalPuts(
          { branch, clone },
          proposalBranch(branch, envState.config),
          { current: state, next: null },
        );
        for (const proposal of proposals) work.put('proposals', proposal);
        for (const note of notes) work.put('notes', note);
      });
      return state;
    },
    isOvertaken: async () => false,
    async write(pass, state) {
      const { envState, report } = pass;
      const { lines, skipped } = await linesToWrite(pass, localeFilesOf(envState));
      wanted = lines;
      report.skipped.push(...skipped);
      report.proposal = state && {
        branch: proposalBranch(branch, envState.config),
        commit: state.commit,
        entries: state.lines.length,
        changed: false,
      };
    },
  };
  const report = await runPassWith({ ...context, repository }, { ...request, branch }, steps);
  return { ...report, wanted };
}
