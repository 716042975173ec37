import { expect, test } from 'vitest';
import { proposalBody } from '../../src/github/body.ts';
import { keyMark } from '../../src/sync/record/marks.ts';
import { readRecord, recordComment, withRecord } from '../../src/sync/record/record.ts';

const empty = readRecord(undefined, '');
const read = (body, folder = '', state = 'open') => readRecord({ body, url: 'The pull request', state }, folder);
const marks = (count, locales) =>
  new Set(
    locales.flatMap((locale) => Array.from({ length: count }, (_, index) => keyMark({ locale, key: `k${index}` }))),
  );
const bodyOf = (value, count, footer) => {
  const lines = Array(count).fill({ locale: 'fr', key: 'a', source: 'é', before: null, value, origin: 'model' });
  return proposalBody({ lines, coverage: [], restUrl: 'https://example.com', footer });
};

test('a record of thousands of declines in many locales fits into a full body, and reads back whole', () => {
  const record = { ...empty, declined: marks(5000, ['de', 'fr', 'pt-BR']), paused: true };
  const body = withRecord(bodyOf('Été', 5000, recordComment(empty)), record);
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(60_000);
  expect(read(body.replaceAll('\n', '\r\n'), '', 'declined')).toEqual(record);
  // Reopening the pull request takes the pause back.
  expect(read(body)).toEqual({ ...record, paused: false });
});

test("when people's keys are too many to list, every value counts as a person's", () => {
  expect(read(recordComment({ ...empty, human: marks(9000, ['fr']) })).human).toBeNull();
});

test('a string that looks like a record is not one', () => {
  const fake = `\n${recordComment({ ...empty, paused: true })}\n`;
  expect(read(bodyOf(fake, 1, recordComment(empty)))).toEqual(empty);
});

test("a damaged record is an empty one, and a newer version's or another folder's is left alone", () => {
  expect(read('<!-- localeops:record {"version":1,} -->')).toEqual(empty);
  expect(() => read('<!-- localeops:record {"version":2} -->')).toThrow('Update the Action');
  expect(() => read(recordComment(empty), 'web/')).toThrow('belongs to a localeops.yml in another folder');
});
