import type { Finding, MessageFinding } from '../../catalog/finding.ts';
import { hidesMarked } from '../../catalog/formats/table.ts';
import { checkOrphan, checkSourceUnit, checkUnit, type Rules, severityOf } from '../../catalog/messages/check.ts';
import { mayBeBlank } from '../../catalog/messages/forms.ts';
import { MARKED, MARKED_MESSAGE } from '../../catalog/messages/marked.ts';
import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { Key } from '../../store/records.ts';
import type { Sources } from '../sources.ts';
import { liveValue, type ProfileKeys } from '../work/profile-keys.ts';

/** What a profile's strings are checked against. */
export interface CheckContext {
  sources: Sources;
  sourceLocale: string;
  rules: Rules;
  /** The errors in the environment's files. A key that two places of one file give, or that is misspelled there, is withheld. */
  fileErrors?: readonly Finding[];
}

/** Why an empty translation is withheld: it is a gap, not a fault, and apps should fall back. */
const EMPTY = 'The translation is empty.';
export const STALE = 'The source text changed after this was translated.';

function checkOwn(unit: Unit, locale: string, get: Lookup, rules: Rules): MessageFinding[] {
  const entries = unit.entries.map((entry) => ({ ...entry, value: get(entry.key) ?? entry.value }));
  return checkSourceUnit({ ...unit, entries }, locale, rules);
}

/** The findings on the message that a key belongs to, given a locale's values. */
export function findingsFor(checkContext: CheckContext, locale: string, key: Pick<Key, 'key' | 'chunk'>, get: Lookup) {
  const { sources, sourceLocale, rules } = checkContext;
  const unit = sources.find(key.key)?.unit;
  if (unit) return locale === sourceLocale ? checkOwn(unit, locale, get, rules) : checkUnit(unit, locale, get, rules);
  const value = get(key.key);
  const file = sources.files.find(({ chunk }) => chunk === key.chunk);
  return value && file ? checkOrphan(key.key, value, file.syntax, rules, file.shape.conventions) : [];
}

export const firstError = (findings: readonly MessageFinding[]): string | null =>
  findings.find((finding) => finding.severity === 'error')?.message ?? null;

/**
 * Decides, for each of `keys`, whether it may be released. The forms of a plural group stand or fall together, so
 * `profileKeys` must have all of them or none. Returns what is newly withheld for a fault.
 */
export function judge(
  profileKeys: ProfileKeys,
  checkContext: CheckContext,
  keys: Iterable<Key> = profileKeys.keys(),
): { key: string; message: string }[] {
  const { locale } = profileKeys.profile;
  const isTarget = locale !== checkContext.sourceLocale;
  const forbids = (code: 'orphan' | 'stale') => isTarget && severityOf(code, checkContext.rules, 'warning') === 'error';
  const [noOrphans, noStale] = [forbids('orphan'), forbids('stale')];
  const get: Lookup = (name) => {
    const key = profileKeys.get(name);
    return (key && liveValue(key)) ?? undefined;
  };
  const isStale = (name: string) => {
    const key = profileKeys.get(name);
    return key !== undefined && (key.hotfixes ? key.staleFrom : key.baseStaleFrom) !== null;
  };
  const groups = new Map<Unit, string | null>();

  const isGrave = ({ code }: Finding) =>
    code === 'duplicate' || severityOf(code, checkContext.rules, 'error') === 'error';
  const errors = checkContext.fileErrors?.filter((error) => error.key && error.locale === locale && isGrave(error));
  const faultsInFiles = new Map(errors?.map(({ file, key, message }) => [`${file}\0${key}`, message]));
  const faultInFile = (name: string) => {
    const key = profileKeys.get(name);
    return key && !key.hotfixes ? faultsInFiles.get(`${key.file}\0${name}`) : undefined;
  };

  function fault(key: Key, unit: Unit | undefined): string | null {
    const inFile = faultsInFiles.size > 0 && (unit ? keysOf(unit) : [key.key]).map(faultInFile).find(Boolean);
    if (inFile) return inFile;
    if (!unit && noOrphans) return 'The source has no such key.';
    if (unit && noStale && keysOf(unit).some(isStale)) return STALE;
    const known = unit && groups.get(unit);
    if (known !== undefined) return known;
    const error = firstError(findingsFor(checkContext, locale, key, get));
    if (unit?.plural) groups.set(unit, error);
    return error;
  }

  const faults = [];
  for (const key of keys) {
    const value = liveValue(key);
    const unit = checkContext.sources.find(key.key)?.unit;
    const isGap = value === '' && isTarget && (!unit || (unit.translatable && !mayBeBlank(key.key, unit)));
    const isHidden = key.baseStaleFrom === MARKED && !key.hotfixes && hidesMarked(key.file ?? '');
    const withheld = value === null ? null : isGap ? EMPTY : isHidden ? MARKED_MESSAGE : fault(key, unit);
    if (withheld === key.withheld) continue;
    profileKeys.amend(key.key, { withheld });
    if (withheld !== null && !isGap && !isHidden) faults.push({ key: key.key, message: withheld });
  }
  return faults;
}
