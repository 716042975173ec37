import type { Language } from './quoting.ts';

const COMMANDS: Record<string, string> = {
  npm: 'npm install',
  pnpm: 'pnpm add',
  yarn: 'yarn add',
  bun: 'bun add',
  pip: 'pip install',
  uv: 'uv add',
  poetry: 'poetry add',
  pipenv: 'pipenv install',
  bundler: 'bundle add',
  composer: 'composer require',
  go: 'go get',
};

/** The package managers that take a command, the usual one first. */
const MANAGERS: Partial<Record<Language, string[]>> = {
  typescript: ['npm', 'pnpm', 'yarn', 'bun'],
  python: ['pip', 'uv', 'poetry', 'pipenv'],
  ruby: ['bundler'],
  php: ['composer'],
  go: ['go'],
};

/** How to add packages: a command for the project's own manager, or else a sentence. Empty when there are none. */
export function installStep(
  language: Language,
  detected: string | null | undefined,
  packages: readonly string[],
): string {
  if (packages.length === 0) return '';
  const known = MANAGERS[language] ?? [];
  const command = COMMANDS[known.find((name) => name === detected) ?? known[0] ?? ''];
  return command ? `${command} ${packages.join(' ')}` : `Add these dependencies to the build: ${packages.join(', ')}`;
}
