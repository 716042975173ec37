import { expect, test } from 'vitest';
import { checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../src/catalog/messages/check.ts';
import { sourceOf } from '../../src/catalog/messages/source.ts';
import { unitOf } from '../catalog/messages/helpers.js';
import { describeCorpus } from '../support/corpus.js';
import { casesFor } from './differential/cases.js';
import { LIBRARIES } from './differential/libraries.js';

const CASES = Number(process.env.FUZZ_RUNS ?? 300);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const COUNTS = [0, 1, 2, 3, 5, 11, 21, 100, 1_000_000];
const VALUE = /¤\d+¤/g;

/** What an app would pass: a number where the source counts, and otherwise a value that can be found in the result. */
function callsFor(unit) {
  const { names, texts } = sourceOf(unit);
  const { tags = new Map() } = texts.get(unit.text).message;
  const isIcu = /, *plural/.test(unit.text);
  const hasBranches = isIcu || unit.text.includes('|');
  const isNumber = (name) =>
    (hasBranches && /^(?:smart_)?count$/.test(name)) ||
    new RegExp(`\\{\\s*${name.replace(/\W/g, '')}\\s*,\\s*(?:plural|number|date|time|selectordinal)`).test(unit.text);
  return (isIcu ? [...COUNTS, 1.5] : hasBranches ? COUNTS : [2]).map((count) => {
    const values = Object.fromEntries(
      [...names].map((name, at) => [name.replace('smart_', ''), isNumber(name) ? count : `¤${at}¤`]),
    );
    return [/\S\|\S|\| /.test(unit.text) && names.has('count') ? { ...values, count } : values, [...tags.keys()]];
  });
}

/** `fails`: the library throws, or has no value for a name. `wrong`: a value is lost, or marks of a placeholder show. */
function outcomeOf(all, ofSource, { marks, components }) {
  // An app passes only counts that its source has a branch for.
  const [shown, expected] = [all, ofSource].map((texts) => texts.filter((_, at) => ofSource[at] !== null));
  const tagsOf = ([text]) => (components ? text.match(components)?.sort().join() : undefined);
  if (shown.includes(null)) return 'fails';
  const countOf = (texts) => Math.max(...texts.map((text) => text.match(marks)?.length ?? 0));
  const isLost = expected
    .join()
    .match(VALUE)
    ?.some((value) => !shown.join().includes(value));
  return isLost || tagsOf(shown) !== tagsOf(expected) || countOf(shown) > countOf(expected) ? 'wrong' : 'fine';
}

function compare(name, library) {
  const units = new Map();
  const cases = casesFor(library, CASES, SEED).flatMap((each) => {
    const unit =
      units.get(each.source) ?? units.set(each.source, unitOf({ library: name }, each.source)).get(each.source);
    const isSound = checkSourceUnit(unit, 'en', DEFAULT_RULES).every(({ severity }) => severity !== 'error');
    // Where we reject the source, it is the source that is put to the library.
    return { ...each, unit, isSound, calls: callsFor(unit) };
  });
  const render = library.start();
  const rendered = (textOf) => {
    const results = render(cases.flatMap((each) => each.calls.map((call) => [...textOf(each), ...call])));
    let at = 0;
    return cases.map(({ calls }) => calls.map(() => results[at++]));
  };
  const [shown, expected] = [rendered(({ text, locale }) => [text, locale]), rendered(({ source }) => [source, 'en'])];
  return cases.map(({ source, text, locale, unit, isSound }, at) => {
    const fails = expected[at].every((text) => text === null);
    if (!isSound || fails) return { text: source, isError: !isSound, outcome: fails ? 'fails' : 'fine' };
    const errors = checkUnit(unit, locale, () => text, DEFAULT_RULES).filter(({ severity }) => severity === 'error');
    return {
      source,
      text,
      locale,
      isError: errors.length > 0,
      error: errors[0]?.message,
      shown: shown[at][0],
      outcome: outcomeOf(shown[at], expected[at], library),
    };
  });
}

describeCorpus('the real libraries', () => {
  test.each(Object.entries(LIBRARIES))('%s agrees with our errors', { timeout: 280_000 }, (name, library) => {
    const results = compare(name, library);
    const falseErrors = results.filter(({ isError, outcome }) => isError && outcome === 'fine');
    const missed = results.filter(({ isError, outcome }) => !isError && outcome === 'fails');
    const errors = results.filter(({ isError }) => isError).length;
    console.info(
      `${name}: ${results.length} cases, ${errors} errors, ${falseErrors.length} of them false, ${missed.length} failures missed`,
    );
    expect(errors).toBeGreaterThan(CASES / 20);
    const disagreements = [...falseErrors, ...missed];
    const agreement = 1 - disagreements.length / results.length;
    expect(agreement, JSON.stringify(disagreements.slice(0, 5), null, 2)).toBeGreaterThanOrEqual(
      library.agreement ?? 0.995,
    );
  });
});
