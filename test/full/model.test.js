import { test } from 'vitest';
import { config, startLoop } from '../support/loop.js';
import { stepsFor } from './model/steps.js';
import { World } from './model/world.js';

// For a long run: LOCALEOPS_MODEL_STEPS=100000 npx vitest run test/sync/model.test.js
const STEPS = Number(process.env.LOCALEOPS_MODEL_STEPS ?? 300);
const FIRST_SEED = Number(process.env.LOCALEOPS_MODEL_SEED ?? 1);
const STEPS_PER_SEED = 100;

/** A linear congruential generator, with the constants from Numerical Recipes. */
function seeded(seed) {
  let state = Math.imul(seed, 2654435761);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const seeds = Array.from({ length: Math.ceil(STEPS / STEPS_PER_SEED) }, (_, at) => FIRST_SEED + at);

test.each(seeds)('no edit is lost and nothing unreviewed goes live, whatever people do (seed %i)', async (seed) => {
  const random = seeded(seed);
  const loop = await startLoop({
    'localeops.yml': config(`translate: { provider: ${seed % 4 ? 'pseudo' : 'none'}, backfill: 3 }\n`),
    'en.json': {
      a: 'Shared',
      b: 'Bee',
      c: 'Sea',
      d: 'Dee',
      e: 'Eel',
      n_one: '{{count}} nut',
      n_other: '{{count}} nuts',
    },
    'fr.json': { a: 'Commun', c: 'Mer' },
    'pl.json': { b: 'Pszczoła' },
  });
  const world = new World(loop);
  const next = stepsFor(world, random);
  const trail = [];
  try {
    await world.pass();
    for (let step = 0; step < STEPS_PER_SEED; step++) {
      const { name, run } = next();
      trail.push(name);
      await run();
      // Leaving passes out lets several things happen between two of them.
      if (random() < 0.6) {
        trail.push('(pass)');
        await world.pass();
      }
      await world.checkAlways();
    }
  } catch (error) {
    error.message += `\nAfter: ${trail.slice(-14).join(', ')}`;
    throw error;
  }
});
