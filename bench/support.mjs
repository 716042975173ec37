import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { root } from '../scripts/bundle.mjs';

export const RUNS = Number(process.env.BENCH_RUNS ?? 7);

/** A path in the folder of real projects' files; undefined when LOCALEOPS_CORPUS is not set. */
export const corpusPath = (...parts) => process.env.LOCALEOPS_CORPUS && resolve(process.env.LOCALEOPS_CORPUS, ...parts);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function withTempDir(work) {
  const dir = mkdtempSync(join(tmpdir(), 'localeops-bench-'));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Runs `node ...args` to its end. Throws unless `verify` accepts its output, so that a crash never counts as fast. */
export function runNode({ name, args, cwd, verify }) {
  const start = performance.now();
  const { output } = spawnSync(process.execPath, ['--require', join(root, 'bench/support-usage.cjs'), ...args], {
    cwd,
    // A machine's own settings stay out. NODE_EXTRA_CA_CERTS alone can triple the time that Node takes to start.
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const wall = performance.now() - start;
  const [, stdout, stderr, usage] = output;
  if (!verify(stdout)) throw new Error(`${name} did not do its work:\n${stdout.slice(-500)}${stderr.slice(-500)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, mebibytes: maxRSS / 1024 };
}

/** Runs the commands in turn, so that a drifting machine slows all alike, and prints and returns their medians. */
export function sideBySide(commands) {
  const [, ...rounds] = Array.from({ length: RUNS + 1 }, () => commands.map(runNode));
  return commands.map(({ name }, index) => {
    const of = (field) => median(rounds.map((round) => round[index][field]));
    const result = { wall: of('wall'), cpu: of('cpu'), mebibytes: of('mebibytes') };
    const cell = (value, unit) => `${value.toFixed(0).padStart(6)} ${unit}`;
    console.log(
      `${name.padEnd(44)}${cell(result.wall, 'ms')}${cell(result.cpu, 'ms CPU')}${cell(result.mebibytes, 'MiB')}`,
    );
    return result;
  });
}

/** Prints a figure beside its goal. A miss makes the run exit 1. */
export function goal(label, value, most) {
  console.log(`  ${value <= most ? 'met   ' : 'MISSED'} ${label}: ${value.toFixed(2)} (at most ${most})`);
  if (value > most) process.exitCode = 1;
}
