import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEVELOPERS } from './developers.js';
import { EDITORS } from './editors.js';
import { MAINTAINERS } from './maintainers.js';
import { REVIEWERS } from './reviewers.js';
import { placeholdersOf } from './view.js';
import { World } from './world.js';

const STEPS = { ...DEVELOPERS, ...MAINTAINERS, ...REVIEWERS, ...EDITORS };
const DECK = Object.entries(STEPS).flatMap(([name, [weight]]) => Array(weight).fill(name));

/** A linear congruential generator, with the constants from Numerical Recipes. `serial` makes names and values unique. */
function diceFor(seed, serial) {
  let state = Math.imul(seed, 2654435761);
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (count) => Math.floor(random() * count);
  return {
    serial,
    below,
    chance: (share) => random() < share,
    pick: (items) => items[below(items.length)],
    valueFor: (by, source) => [`${by} ${serial}`, ...placeholdersOf(source)].join(' '),
  };
}

/** Steps drawn from a seed. Each has its own dice, so that leaving one out does not change the others. */
export function* plan(seed) {
  const dice = diceFor(seed);
  // Some teams have a pass after nearly every step, and others do much between two.
  const pace = dice.pick([0.15, 0.3, 0.3, 0.6]);
  for (let serial = 10; ; serial++) {
    const line = dice.chance(0.8) ? 0 : 1;
    yield { name: dice.pick(DECK), line, seed: dice.below(2 ** 31), serial };
    if (dice.chance(pace)) yield { name: 'pass', line, twice: dice.chance(0.2) };
  }
}

/**
 * Acts the steps out, up to `count` that apply, and then mends what is broken and runs last passes. Gives the steps
 * taken, a log of them, and the failure if there was one.
 */
export async function act(seed, steps, count = Infinity) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'localeops-model-')));
  // On one seed in twenty, the loop starts Git for everything.
  const world = await World.start(dir, { provider: seed % 4 ? 'pseudo' : 'none', isQuick: seed % 20 !== 1 });
  const [taken, log] = [[], []];

  async function take(step) {
    const line = world.lines[step.line];
    const at = log.push(`${line.branch}: ${step.name}`) - 1;
    if (step.name === 'pass') await world.pass(line, step);
    else {
      const note = await STEPS[step.name][1](world, line, diceFor(step.seed, step.serial));
      if (!note) return log.pop() && false;
      log[at] += ` ${note}`;
    }
    for (const each of step.name === 'restore' ? world.lines : [line]) await world.check(each);
    return true;
  }

  try {
    for (const line of world.lines) await world.pass(line);
    let done = 0;
    for (const step of steps) {
      if (done === count) break;
      taken.push(step);
      if (!(await take(step))) taken.pop();
      else if (step.name !== 'pass') done++;
    }
    for (const name of ['mend', 'pass']) for (const line of [0, 1]) await take({ name, line, twice: true });
    return { taken, log };
  } catch (failure) {
    return { taken, log, failure };
  } finally {
    await world.product.close();
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Leaves out ever shorter runs of steps, for as long as the same promise breaks. */
export async function shrink(seed, failed) {
  let best = failed;
  for (let size = Math.ceil(best.taken.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = best.taken.length; end > 0; end -= size) {
      const start = Math.max(0, end - size);
      if (start >= best.taken.length) continue;
      const tried = await act(seed, best.taken.toSpliced(start, end - start));
      if (tried.failure && tried.failure.promise === failed.failure.promise) best = tried;
    }
  }
  return best;
}
