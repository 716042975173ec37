import { blocksOf, readPage } from './manual.js';

/** The SDK manual's code block that holds `marker`, pointed at a running service. */
export function recipe(marker, { url, publicKey }) {
  const blocks = ['docs/sdk.md', 'docs/nextjs.md'].map(readPage).flatMap(blocksOf);
  const code = blocks.find((block) => block.code.includes(marker))?.code;
  if (!code) throw new Error(`The SDK's pages have no code with ${marker}.`);
  return code.replaceAll('https://strings.example', url).replaceAll('i18n_pk_…', publicKey);
}
