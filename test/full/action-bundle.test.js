import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ACTION_FILE, bundleAction } from '../../scripts/build-action.mjs';
import { root } from '../../scripts/bundle.mjs';
import { runAction, startRepository } from '../support/action.js';
import { tempDir } from '../support/repo.js';

const read = (path) => readFileSync(join(root, path), 'utf8');

/** GitHub's parser imports JSON in a way that only a bundler can load. */
async function loadParser() {
  const outfile = join(tempDir(), 'parser.cjs');
  const contents = `export * from '@actions/workflow-parser'; export * from '@actions/workflow-parser/actions/action-parser';`;
  await build({ stdin: { contents, resolveDir: join(root, 'test/full') }, bundle: true, platform: 'node', outfile });
  return createRequire(import.meta.url)(outfile);
}

test('the committed bundle is what the sources build', async () => {
  const isCurrent = readFileSync(ACTION_FILE, 'utf8') === (await bundleAction());
  expect(isCurrent, 'action/index.mjs is out of date. Run: npm run build:action').toBe(true);
});

test("GitHub's parser accepts action.yml, the project's workflows and those in the docs", async () => {
  const { parseAction, parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } = await loadParser();
  const trace = new NoOperationTraceWriter();
  const messages = ({ errors }) => errors.getErrors().map(({ message }) => message);
  async function faultsOf(content) {
    const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, trace);
    if (value) await convertWorkflowTemplate(context, value);
    return messages(context);
  }
  expect(messages(parseAction({ name: 'action.yml', content: read('action.yml') }, trace).context)).toEqual([]);

  const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
  const blocks = pages.flatMap((page) =>
    [...read(page).matchAll(/^```ya?ml\n([\s\S]*?)^```/gm)].map(([, text]) => text),
  );
  const examples = blocks.filter((text) => /^jobs:/m.test(text));
  const own = readdirSync(join(root, '.github/workflows')).map((name) => read(`.github/workflows/${name}`));
  expect(examples.length).toBeGreaterThanOrEqual(4);
  const declared = Object.keys(parse(read('action.yml')).inputs);
  for (const workflow of [...own, ...examples]) {
    expect(await faultsOf(workflow)).toEqual([]);
    const steps = Object.values(parse(workflow).jobs).flatMap((job) => job.steps);
    const used = steps
      .filter(({ uses }) => /^\.\/$|\/localeops@/.test(uses))
      .flatMap((step) => Object.keys(step.with ?? {}));
    expect(declared).toEqual(expect.arrayContaining(used));
  }
  expect(await faultsOf(own[0].replace('runs-on', 'run-on'))).not.toEqual([]);
});

test("the project's own workflow step passes on locales.example", async () => {
  const step = parse(read('.github/workflows/ci.yml')).jobs.example.steps.find(({ uses }) => uses === './');
  const paths = readdirSync(join(root, 'locales.example'), { recursive: true }).filter((path) => path.includes('.'));
  const files = Object.fromEntries(paths.map((path) => [`locales.example/${path}`, read(`locales.example/${path}`)]));
  const { repo } = await startRepository({ ...files, 'localeops.yml': null });
  const { code, result } = await runAction(repo, step.with, { permissions: { contents: 'read' } });
  expect([code, Object.keys(result.locales)]).toEqual([0, ['de', 'fr', 'ja', 'pl']]);
});
