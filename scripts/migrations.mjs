// `npm run migrations -- --name what-changed` writes both databases' migrations for a change to src/store/sql/schema.
import { execFileSync } from 'node:child_process';
import { root } from './bundle.mjs';

for (const [dialect, schema, out] of [
  ['sqlite', 'src/store/sql/schema/index.ts', 'src/store/sqlite/migrations'],
  ['postgresql', 'src/store/postgres/schema.ts', 'src/store/postgres/pg-migrations'],
]) {
  const args = ['generate', '--dialect', dialect, '--schema', schema, '--out', out, ...process.argv.slice(2)];
  execFileSync(process.execPath, ['node_modules/drizzle-kit/bin.cjs', ...args], { cwd: root, stdio: 'inherit' });
}
