import pc from 'picocolors';
import { printable } from '../../catalog/report/printable.ts';
import type { LocalRepository } from '../../git/local.ts';
import type { PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { localeFilesOf } from '../../sync/environment.ts';
import { storedProposalBranch } from '../../sync/proposal/name.ts';
import { counted, paragraphs, shortList } from '../text.ts';

interface DevServer {
  project: ProjectStore;
  repository: LocalRepository;
  report: PassReport | undefined;
  url: string;
  /** A link that signs in once. */
  dashboard: string;
  token: string;
  publicKey: string;
}

const quoted = (word: string) => printable(/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** What `dev` says once its first pass is done: where things stand, and the commands for the rest of the turn. */
export async function welcome(started: DevServer): Promise<string> {
  const { project, repository, report, url, dashboard, token, publicKey } = started;
  const { defaultBranch } = await repository.heads();
  const followed = report?.branch ?? defaultBranch;
  const branch = await storedProposalBranch(project, followed);
  const prod = (await project.feeds()).find(({ environment }) => environment === 'prod')?.branch;
  const envState = await project.envState(report?.environment ?? '');
  const profiles = (await project.profiles()).filter(({ environment }) => environment === envState?.environment);
  const names = profiles.map(({ name }) => name);
  const lines = (await project.proposal(branch))?.current?.lines ?? [];
  const locales = [...new Set(lines.map(({ locale }) => locale))].sort();
  const files = envState && localeFilesOf(envState);
  const sample = envState && ((lines[0] && files?.get(lines[0])) ?? files?.all.at(-1));
  const git = `git -C ${quoted(repository.dir)}`;
  const step = (name: string, command: string) => `  ${name.padEnd(7)} ${pc.cyan(command)}`;
  const strings = profiles.reduce((sum, { keyCount }) => sum + keyCount, 0);

  return paragraphs(
    [
      `\n${pc.bold('LocaleOps')} is following ${printable(followed)} in ${printable(repository.dir)}`,
      `Synced ${counted(strings, 'string')} into ${counted(profiles.length, 'profile')}: ${shortList(names, 6)}.`,
      ...(prod && prod !== followed
        ? [`${printable(prod)} feeds prod. To change that, set environments in localeops.yml.`]
        : []),
      lines.length > 0
        ? `Proposed ${counted(lines.length, 'string')} for ${shortList(locales, 6)} on ${printable(branch)}. They go live when you merge it.`
        : `Nothing to propose yet. Drafts and edits will appear on ${printable(branch)}.`,
    ].join('\n'),
    [
      `${step('Open', dashboard)}  (the dashboard; the link signs in once)`,
      lines.length > 0 && step('Review', `${git} diff ${quoted(`${followed}...${branch}`)}`),
      lines.length > 0 && step('Merge', `${git} merge ${quoted(branch)}`),
      sample &&
        step(
          'Fetch',
          `curl ${quoted(`${url}/cdn/${publicKey}/${sample.locale}:${envState.environment}/${encodeURI(sample.fileGroup.chunk)}.json`)}`,
        ),
      step('API', `curl -H 'Authorization: Bearer ${token}' ${url}/v1/coverage`),
    ]
      .filter(Boolean)
      .join('\n'),
    'Commits are picked up as you make them. Ctrl-C stops.',
  );
}
