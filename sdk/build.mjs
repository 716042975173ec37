// Compiles file by file rather than bundling, since Next.js reads 'use client' at the top of each module.
import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { loaderScripts } from './loader.mjs';

const at = (path) => new URL(path, import.meta.url);

rmSync(at('dist'), { recursive: true, force: true });
execSync('npx --no -- tsc --noEmit false --outDir dist', { cwd: at('.'), stdio: [0, 2, 2] });
rmSync(at('dist/loader'), { recursive: true });
for (const [name, script] of Object.entries(loaderScripts())) writeFileSync(at(`dist/${name}`), script);
