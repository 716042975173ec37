import { z } from 'zod';
import { pathsToRead } from '../../catalog/config/detect/candidates.ts';
import { type Detection, detectProject } from '../../catalog/config/detect/project.ts';
import { renderConfig } from '../../catalog/config/detect/render.ts';
import { configFolders } from '../../catalog/config/folders.ts';
import { parseConfig } from '../../catalog/config/parse.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { UserError } from '../../catalog/errors.ts';
import { checkProject } from '../../catalog/report/check.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { counted, shortList } from '../../catalog/wording.ts';
import type { Tree } from '../../git/snapshot.ts';
import { readerOf } from '../../git/tree-files.ts';
import { coverageSection } from '../../github/checks/change.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { blockedCheck } from '../../github/checks/release.ts';
import { code, fitted, moreRows, prose } from '../../github/markdown.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import { openNote } from '../../store/note.ts';
import { filesIn, regularFiles } from '../../sync/host/judge-change.ts';
import type { ProjectJobContext } from './job-context.ts';

const BRANCH = 'localeops/configure';
const TITLE = 'Configure LocaleOps';
const [CONFIG_PATH] = CONFIG_PATHS;

const memory = ({ project }: ProjectJobContext) =>
  openNote(project, 'github-onboarding', {
    /** The last commit in which no locale files were found. */
    examined: z.string(),
    state: z.enum(['offered', 'over']),
  });

/** Only manifests and the files around a locale's are fetched. Where `init` would stop, nothing is offered. */
async function detect({ clone, limits }: ProjectJobContext, tree: Tree): Promise<Detection | undefined> {
  const paths = [...tree.keys()];
  const candidates = pathsToRead(paths);
  if (candidates.length === 0) return undefined;
  try {
    return detectProject({ readFile: await readerOf(clone, tree, candidates, limits), limits }, paths);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function bodyOf({ files: sets, skipped, source, reasons }: Detection, files: ProjectFiles): string {
  const { findings, locales } = checkProject(files);
  const errors = findings.filter(({ severity }) => severity === 'error');
  const opening = [
    `LocaleOps found strings in ${code(source)}, translated into ${counted(files.layout.locales.length, 'locale')}. Once you merge this, it will:`,
    '',
    '- check what each pull request does to the locale files;',
    '- propose missing translations in one pull request, sending source strings to a model if the server has one;',
    '- serve what you merge to your apps.',
    '',
    `Edit \`${CONFIG_PATH}\` on this branch if something is wrong. **To say no, close this.** It will not ask again.`,
  ].join('\n');
  const sections = [
    {
      heading: 'Files',
      columns: ['Path', 'Library or syntax'],
      rows: [
        ...sets.map(({ path, library, syntax }) => [code(path), `${library ?? syntax}: ${prose(reasons[path] ?? '')}`]),
        ...skipped.map(({ path, reason }) => [code(path), `left out: ${prose(reason)}`]),
      ],
    },
    coverageSection(locales),
    {
      heading: `${counted(errors.length, 'error')} today: such strings are not served, and fail no pull request`,
      columns: ['Place', 'Error'],
      rows: errors.map(({ file, line, message }) => [code(`${file}:${line}`), prose(message)]),
      folded: true,
    },
  ];
  return fitted(opening, sections, moreRows);
}

/** Opens the one pull request that proposes a config. GitHub's own list says whether there has been one. */
export async function offerOnboarding(context: ProjectJobContext, head: string): Promise<void> {
  const { api, repository, remote } = context;
  const note = await memory(context);
  if (note.value.state || note.value.examined === head) return;
  // Nobody chose this fork, and its locale files are another project's.
  if (remote.fork && (await context.installation.coversAll())) return;
  const tree = await repository.tree(head);
  const folders = configFolders(tree.keys());
  if (folders.length > 1) {
    const reason = `There is a config in each of ${shortList(folders, 5)}, and the App follows one for a repository. Put one ${CONFIG_PATH} at the root that lists all their files, or use the Action with working-directory.`;
    return context.checks.ensure(CHECK_NAMES.release, head, blockedCheck('neutral', reason));
  }
  const detection = await detect(context, regularFiles(tree));
  if (!detection) return note.set({ examined: head });

  const pull = new ManagedPull(api, BRANCH, remote.default_branch);
  if (!(await pull.find({ intoAnyBranch: true }))) {
    const content = Buffer.from(renderConfig(detection));
    const body = bodyOf(detection, await filesIn(context, tree, parseConfig(content, CONFIG_PATH)));
    if (!(await repository.heads()).branches.has(BRANCH)) {
      const files = new Map([[CONFIG_PATH, { content, executable: false }]]);
      const commit = await repository.commit({ parents: [head], from: head, files, message: `${TITLE}\n` });
      await repository.move(BRANCH, undefined, commit);
    }
    await pull.show({ title: TITLE, body });
  }
  await note.set({ state: 'offered' });
}

/** Closes that pull request if the config came another way. */
export async function withdrawOnboarding(context: ProjectJobContext): Promise<void> {
  const { api, remote } = context;
  const note = await memory(context);
  if (note.value.state !== 'offered') return;
  const pull = new ManagedPull(api, BRANCH, remote.default_branch);
  await pull.find({ intoAnyBranch: true });
  await pull.withdraw();
  await note.set({ state: 'over' });
}
