import { recognizeLocale } from '../../catalog/config/recognize.ts';
import { UserError } from '../../catalog/errors.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Pair } from '../../catalog/report/files.ts';
import { inMemory, type Workspace } from '../../git/worktree/workspace.ts';
import { type Sources, segmentsIn } from '../sources.ts';
import { withLocales } from '../worktree/locales.ts';
import { splice } from '../worktree/splice.ts';
import { compare } from './compare.ts';
import type { Planned } from './decide.ts';
import { agree, decide } from './decide.ts';
import type { Transfer, TransferOptions } from './protocol.ts';
import { count, emptyTransfer } from './protocol.ts';
import type { TransferSession, TransferSetting } from './session.ts';
import { chooseLocales, openSession, readLocalSource } from './session.ts';

type PullResult = Transfer & { files: string[]; unlisted: string[] };

const NO_FILE = 'No file in localeops.yml can hold it. Add a source file for its chunk, or rename the key.';

/** Splices changes into one file, and returns those that it took. */
function write(workspace: Workspace, pair: Pair, changes: readonly Planned[], sources: Sources, result: PullResult) {
  const { path } = pair.target;
  const units = [...groupBy(changes, ({ key }) => sources.find(key)?.unit ?? key)].map(([unit, own]) => ({
    own,
    edits: own.map(({ key, after }) => ({
      key,
      value: after,
      segments: typeof unit === 'string' ? undefined : segmentsIn(unit, key),
    })),
  }));
  try {
    const { bytes, refused } = splice(workspace, pair, units);
    if (bytes) {
      workspace.writeFile(path, bytes);
      if (!result.files.includes(path)) result.files.push(path);
    }
    for (const [{ own }, message] of refused) {
      for (const { profile, key } of own) result.skipped.push({ profile, key, reason: 'refused', message });
    }
    return units.flatMap((unit) => (refused.has(unit) ? [] : unit.own));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    result.errors.push({ file: path, message: error.message });
    return [];
  }
}

/** A locale with no file yet is started, unless the config lists its locales. */
function localesOf(session: TransferSession): { locales: string[]; unlisted: string[] } {
  const { config, layout } = session.workspace;
  const isListed = (locale: string) =>
    locale === config.source || layout.locales.includes(locale) || (!config.locales && recognizeLocale(locale));
  const chosen = chooseLocales(session, session.hostedLocales, `the environment ${session.environment}`);
  return {
    locales: session.named ? chosen : chosen.filter(isListed),
    unlisted: chosen.filter((each) => !isListed(each)),
  };
}

export async function pullStrings(context: TransferSetting, options: TransferOptions & { released: boolean }) {
  if (options.released && options.prune) {
    throw new UserError('invalid_input', 'A release leaves out what is withheld, so released cannot go with prune.');
  }
  const opened = await openSession(context, options);
  const { environment, hostedLocales } = opened;
  if (hostedLocales.length === 0) {
    throw new UserError('not_found', `The environment ${environment} has no profile. Name another, or push first.`);
  }
  const { locales, unlisted } = localesOf(opened);
  const { source: sourceLocale } = opened.workspace.config;
  const onDisk = await withLocales(
    opened.workspace,
    locales.filter((locale) => locale !== sourceLocale),
  );
  const session = { ...opened, workspace: options.dryRun ? inMemory(onDisk) : onDisk };
  const result: PullResult = { ...emptyTransfer(environment, options.dryRun), files: [], unlisted };

  let source = readLocalSource(session);
  for (const [index, locale] of locales.entries()) {
    const comparison = await compare(session, source, locale, { field: options.released ? 'live' : 'value' });
    const { profile, hosted, hasFiles } = comparison;
    const changes = decide(comparison, source.checkContext, { ...options, from: 'hosted' }, result);
    if (!hasFiles && changes.length > 0) result.newProfiles.push(profile);
    for (const [pair, own] of groupBy(changes, (change) => change.pair)) {
      if (!pair) for (const { key } of own) result.skipped.push({ profile, key, reason: 'refused', message: NO_FILE });
      for (const change of pair ? write(session.workspace, pair, own, source.checkContext.sources, result) : []) {
        count(result, change);
        agree(comparison, change);
      }
    }
    if (hosted && !options.dryRun) session.baseline.write(hosted.id, comparison.agreed);
    if (locale === sourceLocale && changes.length > 0) source = readLocalSource(session);
    context.progress?.({ done: index + 1, total: locales.length });
  }
  return result;
}
