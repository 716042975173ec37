import type { Library } from './library.ts';

/** An extension's `package.nls.json`, and the bundles that `vscode.l10n` reads. */
export const vscode: Library = {
  syntax: 'plain',
  signs: { path: /(?:^|\/)(?:package\.nls|bundle\.l10n)(?:\.[^/]+)?\.json$/ },
  files: { descriptors: { text: ['message'], description: 'comment' } },
};
