import { expect, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { readReleased } from './released.js';
import { breaksOf, fieldsOf, surfaceOf } from './surface.js';

test('all that version 0.1.0 offered to programs is still there, and asks no more of them', async () => {
  const released = readReleased('surface.txt').trimEnd().split('\n');
  expect(breaksOf(released, await surfaceOf(root))).toEqual([]);
});

test('a lost field or value and a new required input are breaks, and an addition is none', () => {
  const input = (properties, required) => [...fieldsOf('in', { properties, required }, true)];
  const [kind, text] = [{ enum: ['a', 'b'] }, { type: 'string' }];
  const breaks = (...now) => breaksOf(input({ kind, text }, ['kind']), input(...now));
  const more = { properties: { text }, required: ['text'] };
  expect(breaks({ kind: { enum: ['a', 'b', 'c'] }, text, more }, [])).toEqual([]);
  expect(breaks({ kind: { enum: ['a'] }, more }, ['more'])).toEqual([
    'gone: in.kind = b',
    'gone: in.text',
    'gone: in.text: string',
    'now required: in.more',
  ]);
});
