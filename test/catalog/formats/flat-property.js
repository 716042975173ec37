import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';

const PIECES = [...'ab "\'\\\n\t\r#!=:%{}<>&@é日', '🌱', '\u00a0', '\u2028', 'several more words ', '\\n', '\\u00e9'];

export const anyText = fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 14, size: 'max' });

const valuesOf = (file, shape) => {
  const result = readLocaleFile(file, { shape });
  expect(result.finding).toBeUndefined();
  return new Map(result.entries.map(({ key, value }) => [key, value]));
};

/** Whether `lines` holds `some` in their order. */
function holds(lines, some) {
  let at = 0;
  for (const line of lines) if (line === some[at]) at++;
  return at === some.length;
}

/**
 * The seeded property test of edits, for a format with flat keys. `write(locale, items)` gives a file's text, where
 * an item is `{ name, text, style }`, `text` is undefined for one with no translation, and `style` is a number that may
 * pick its layout. `own(name, text)` gives the lines of a file that belong to a key.
 */
export function testEdits({ path, write, own, numRuns = 150 }) {
  const item = fc.record({
    isHeld: fc.boolean(),
    style: fc.nat(20),
    edit: fc.option(fc.option(anyText), { nil: undefined, freq: 2 }),
  });
  test(`${path}: any edits read back, leave other lines alone, and change nothing the second time`, () => {
    const property = fc.property(fc.array(item, { minLength: 1, maxLength: 8 }), fc.boolean(), (picks, isCrlf) => {
      const items = picks.map((pick, n) => ({ ...pick, name: `key${n}` }));
      const fileOf = (locale, textOf) => {
        const text = write(
          locale,
          items.map((each) => ({ ...each, text: textOf(each) })),
        );
        const bytes = Buffer.from(isCrlf ? text.replaceAll('\n', '\r\n') : text);
        return { path: path.replace('{locale}', locale), locale, prefix: '', isSource: locale === 'en', bytes };
      };
      const source = fileOf('en', ({ name }) => `Source of ${name}`);
      const target = fileOf('fr', ({ name, isHeld }) => (isHeld ? `Texte de ${name}` : undefined));
      const { shape } = readLocaleFile(source);
      const edits = items
        .filter(({ edit }) => edit !== undefined)
        .map(({ name, edit }) => ({ key: name, value: edit }));

      const wanted = valuesOf(target, shape);
      for (const { key, value } of edits) value === null ? wanted.delete(key) : wanted.set(key, value);
      const { bytes, refused } = editLocaleFile(target, source, edits);
      expect(refused).toEqual([]);
      expect(valuesOf({ ...target, bytes }, shape)).toEqual(wanted);
      expect(editLocaleFile({ ...target, bytes }, source, edits).bytes).toEqual(bytes);

      const [before, after] = [target.bytes, bytes].map((each) => Buffer.from(each).toString());
      if (before.includes('\n')) expect(after).not.toMatch(isCrlf ? /(?<!\r)\n/ : /\r/);
      const linesOf = (text) => text.split(/,?\r?\n/).filter(Boolean);
      const edited = new Set(edits.flatMap(({ key }) => own(key, before).flatMap(linesOf)));
      expect(
        holds(
          linesOf(after),
          linesOf(before).filter((line) => !edited.has(line)),
        ),
      ).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns, includeErrorInReport: true });
  });
}
