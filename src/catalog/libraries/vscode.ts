import { namedSyntax } from '../syntaxes/named.ts';
import type { Library } from './library.ts';

/** An extension's `package.nls.json`, and the bundles that `vscode.l10n` reads. */
export const vscode: Library = {
  syntax: 'plain',
  // Icons, commands, settings and variables are code. Only `vscode.l10n` fills in braces, and a manifest's texts do not go through it.
  dialect: namedSyntax({
    placeholder: /\{([\p{L}\p{N}_]+)\}/gu,
    reference: /\$\([\w~-]+\)|\(command:[^\s()]+\)|`#[\w.-]+#`|\$\{[\w:.]+\}/g,
    example: '{0}',
    isUncertain: true,
  }),
  signs: { path: /(?:^|\/)(?:package\.nls|bundle\.l10n)(?:\.[^/]+)?\.json$/ },
  files: { descriptors: { text: ['message'], description: 'comment' } },
};
