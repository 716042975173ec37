import * as z from 'zod';
import { addLocaleToFiles } from '../../sync/worktree/locales.ts';
import { onFiles } from './shared.ts';

export const addLocale = onFiles({
  name: 'add-locale',
  summary: 'Add a target locale in the working tree, and keep all the others.',
  input: z.strictObject({ locale: z.string().max(100).describe('Such as ko or pt-BR') }),
  output: z.object({
    locale: z.string(),
    locales: z.array(z.string()).describe('Every target'),
    files: z.array(z.string()).describe('What was written. Nothing, if it was a target already'),
  }),
  run: ({ dir, env }, { locale }) => addLocaleToFiles(dir, env, locale),
});
