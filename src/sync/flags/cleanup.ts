import { placeIn } from '../../catalog/config/file-place.ts';
import { UserError } from '../../catalog/errors.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import { isTranslated } from '../../catalog/messages/forms.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { type Pair, pairsOf, readSources } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { notDeclared } from '../../flags/contradictions.ts';
import type { FlagEdit } from '../../flags/edit.ts';
import { type Flags, own, testedKeys } from '../../flags/schema.ts';
import { involvedKeys, unitFinder } from '../../flags/wording.ts';
import { segmentsIn } from '../sources.ts';

export interface Cleanup {
  name: string;
  winner: string;
  /** Whether a translation was made for an earlier source text. */
  isStale(locale: string, path: string, unit: Unit): boolean;
  /** Whether the app's code names a key itself, so that it has to stay. */
  isInCode?(key: string): boolean;
}

/** Each key of the variant, with the original's key for the same plural form. */
const formPairs = (variant: Unit, original: Unit): [from: string | undefined, to: string][] =>
  original.plural
    ? [...original.plural.keys].map(([ending, to]) => [variant.plural?.keys.get(ending), to])
    : [[variant.id, original.id]];

function localeEdits(pairs: Pair[], moves: [Unit, Unit][], dropped: Unit[], isStale: Cleanup['isStale']) {
  const edits = new Map<Pair, Edit[]>(pairs.map((pair) => [pair, []]));
  const pairOf = (unit: Unit) => pairs.find(({ source }) => source.index.unitOf(unit.id) === unit);
  let isBehind = false;
  for (const unit of dropped) {
    const pair = pairOf(unit);
    for (const key of keysOf(unit)) if (pair?.target.entries.has(key)) edits.get(pair)?.push({ key, value: null });
  }
  for (const [variant, original] of moves) {
    const [from, to] = [pairOf(variant)?.target, pairOf(original)];
    if (!to) continue;
    if (!from || !isTranslated(variant, from.locale, from.get) || isStale(from.locale, from.path, variant)) {
      isBehind ||= isTranslated(original, to.target.locale, to.target.get);
      continue;
    }
    for (const [old, key] of formPairs(variant, original)) {
      const value = (old && from.get(old)) ?? null;
      if (value !== (to.target.get(key) ?? null))
        edits.get(to)?.push({ key, value, segments: segmentsIn(original, key) });
    }
  }
  return { edits, isBehind };
}

/**
 * Moves the winner's texts to the tested keys in every locale, and removes the variants' keys. `behind` lists the
 * locales that have no current text for the winner. They keep the old one, which then counts as stale.
 */
export function moveWording(project: ProjectFiles, flags: Flags, { name, winner, isStale, isInCode }: Cleanup) {
  const experiment = own(flags.experiments, name);
  const strings = experiment?.groups.find((group) => group.name === winner)?.strings;
  if (!experiment) throw new UserError('not_found', notDeclared(flags, 'experiments', name));
  if (!strings) throw new UserError('not_found', `${name} has no group "${winner}".`);
  const [files, behind] = [new Map<string, Uint8Array>(), [] as string[]];
  const tested = testedKeys(experiment);
  if (tested.length === 0) return { files, behind };

  const sources = readSources(project);
  const findUnit = unitFinder(() => sources.flatMap(({ index }) => index.units));
  const moves = Object.entries(strings).map(([key, shown]): [Unit, Unit] => {
    const [variant, original] = [findUnit(shown), findUnit(key)];
    if (variant && original) return [variant, original];
    throw new UserError(
      'conflict',
      `The source has no key ${variant ? key : shown}, so the winner's text cannot be moved.`,
    );
  });
  const needed = Object.entries(flags.experiments).flatMap(([other, each]) =>
    other === name ? tested : involvedKeys(each),
  );
  const dropped = involvedKeys(experiment).flatMap((key) =>
    needed.includes(key) || isInCode?.(key) ? [] : (findUnit(key) ?? []),
  );
  const { config, layout, limits } = project;

  for (const locale of [...layout.locales, config.source]) {
    const pairs = pairsOf(project, sources, locale);
    const { edits, isBehind } = localeEdits(pairs, moves, dropped, isStale);
    if (isBehind) behind.push(locale);
    for (const [{ source, target }, own] of edits) {
      if (own.length === 0) continue;
      const modelBytes = project.readFile(source.path);
      const model = modelBytes && { ...placeIn(source.fileGroup, source.path, config.source), bytes: modelBytes };
      const file = {
        ...placeIn(source.fileGroup, target.path, locale),
        bytes: files.get(target.path) ?? project.readFile(target.path),
      };
      const { bytes, refused } = editLocaleFile(file, model, own, { limits });
      if (refused[0]) throw new UserError('conflict', `Nothing was changed. ${target.path}: ${refused[0].message}`);
      if (bytes) files.set(target.path, bytes);
    }
  }
  return { files, behind };
}

/**
 * What becomes of the experiment itself. One that only tested wording goes. One that code reads stays, stopped with its
 * winner, since apps that still have the old code would otherwise fall back to their defaults.
 */
export function retirement(flags: Flags, name: string, winner: string, isInCode = false): FlagEdit {
  const groups = own(flags.experiments, name)?.groups ?? [];
  const hasWording = testedKeys({ groups }).length > 0;
  const hasParams = groups.some(({ params }) => Object.keys(params).length > 0);
  if (hasWording && !hasParams && !isInCode) return { do: 'delete', section: 'experiments', name };
  const wordless = groups.map(({ name, weight, params }) => ({ name, weight, ...(hasParams && { params }) }));
  return {
    do: 'update',
    section: 'experiments',
    name,
    fields: { status: 'stopped', winner, groups: hasWording ? wordless : undefined },
  };
}
