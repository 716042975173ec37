import { readFileSync } from 'node:fs';

/** The SDK manual's code block that holds `marker`, pointed at a running service. */
export function recipe(marker, { url, publicKey }) {
  const page = readFileSync(new URL('../../docs/sdk.md', import.meta.url), 'utf8');
  const code = [...page.matchAll(/^```\w*\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .find((code) => code.includes(marker));
  if (!code) throw new Error(`docs/sdk.md has no code with ${marker}.`);
  return code.replaceAll('https://strings.example', url).replaceAll('i18n_pk_…', publicKey);
}
