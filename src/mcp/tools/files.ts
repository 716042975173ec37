import { z } from 'zod';
import { FINDING_CODES } from '../../catalog/finding.ts';
import { check } from '../../operations/files/check.ts';
import { init } from '../../operations/files/init.ts';
import { status } from '../../operations/files/status.ts';
import { translate } from '../../operations/files/translate.ts';
import { fileTool, localContext, paging, type Tool, tool } from '../tool.ts';
import { codes, findingsPage, meta, pageOf } from './pages.ts';

const checkFiles = tool({
  name: 'i18n_check',
  description:
    "Check the working tree's locale files, uncommitted edits included, for broken messages, placeholders, plurals, orphans and stale translations. Errors come first. After editing files, give base: HEAD.",
  scope: 'read',
  only: 'stdio',
  input: check.input.extend({ code: z.enum(FINDING_CODES).optional().describe('Only these findings'), ...paging }),
  output: z.object({ errors: z.int(), warnings: z.int(), codes, findings: check.output.shape.findings, meta }),
  async run(context, input) {
    const { findings } = await check.run(localContext(context), input);
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    return { errors, warnings: findings.length - errors, ...findingsPage(findings, input) };
  },
});

const fileStatus = tool({
  name: 'i18n_status',
  description:
    "Count each locale's translated, missing and stale keys in the working tree, uncommitted edits included. With `locale`, list its missing and then its stale keys, with their source texts.",
  scope: 'read',
  only: 'stdio',
  input: status.input.extend(paging),
  output: status.output.extend({ meta: meta.optional() }),
  async run(context, input) {
    const { missing, stale = [], ...summary } = await status.run(localContext(context), input);
    if (!missing) return summary;
    const { data, meta } = pageOf([...missing, ...stale], input);
    const isStale = new Set(stale);
    return {
      ...summary,
      missing: data.filter((key) => !isStale.has(key)),
      stale: data.filter((key) => isStale.has(key)),
      meta,
    };
  },
});

const withoutZeros = (counts: Record<string, number>) =>
  Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0));

const translateBriefly = {
  ...translate,
  output: translate.output.extend({
    locales: z.record(z.string(), translate.output.shape.locales.valueType.partial()).describe('Zeros are left out'),
  }),
  async run(...request: Parameters<typeof translate.run>) {
    const result = await translate.run(...request);
    const locales = Object.entries(result.locales).map(([locale, counts]) => [locale, withoutZeros(counts)]);
    return { ...result, locales: Object.fromEntries(locales) };
  },
};

export const FILE_TOOLS: Tool[] = [
  fileTool(init, { scope: 'write' }),
  checkFiles,
  fileStatus,
  fileTool(translateBriefly, {
    name: 'i18n_translate_files',
    advice: 'It writes the locale files directly, with no draft and no proposal, and may call the model.',
    scope: 'write',
    openWorld: true,
  }),
];
