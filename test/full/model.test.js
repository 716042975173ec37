import { test } from 'vitest';
import { act, plan, shrink } from './model/story.js';

// CONTRIBUTING.md has the command for a long run.
const STEPS = Number(process.env.LOCALEOPS_MODEL_STEPS ?? 600);
const FIRST_SEED = Number(process.env.LOCALEOPS_MODEL_SEED ?? 1);
const STEPS_PER_SEED = 50;

const seeds = Array.from({ length: Math.ceil(STEPS / STEPS_PER_SEED) }, (_, at) => FIRST_SEED + at);

test.each(seeds)(
  "a person's work survives, and nothing broken goes live, whatever people do (seed %i)",
  async (seed) => {
    const story = await act(seed, plan(seed), STEPS_PER_SEED);
    if (!story.failure) return;
    const { failure, log } = process.env.LOCALEOPS_MODEL_SHRINK ? await shrink(seed, story) : story;
    failure.message += `\nAfter:\n  ${log.join('\n  ')}`;
    throw failure;
  },
);
