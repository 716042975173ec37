import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { readLocale } from '../../catalog/report/files.ts';
import type { HostCheckout } from '../host/checkout.ts';
import { answerFrom, type Elsewhere } from '../planner/elsewhere.ts';
import { unlessMisconfigured } from '../proposal/branch-lines.ts';
import { observe } from '../proposal/observe.ts';
import { lineId } from '../proposal/types.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { type CommitFiles, openCommit } from '../upload/commit-files.ts';
import { translationsIn } from '../worktree/in-files.ts';
import { recalledFills } from '../worktree/writer.ts';
import type { ProposalWork } from './draft.ts';
import { linesOf } from './follow.ts';
import { pastOf, reachesConfig } from './history.ts';

/** Another branch's current translations, and over them what people wrote on its proposal. */
async function valuesOn(checkout: HostCheckout, files: CommitFiles, head: string | undefined, locales: Set<string>) {
  const { stale } = await pastOf(checkout.dir, checkout.folder, files);
  const values = new Map<string, { value: string | null | undefined; source?: string }>();
  for (const locale of files.layout.locales.filter((each) => locales.has(each))) {
    for (const { unit, get, staleFrom } of translationsIn(readLocale(files, files.sources, locale), stale)) {
      for (const key of keysOf(unit))
        values.set(lineId({ locale, key }), { value: get(key), source: staleFrom ?? unit.text });
    }
  }
  const seen = await observe(files.base, null, head).catch((error) => {
    if (!(error instanceof UnreadableFile)) throw error;
  });
  for (const line of seen?.written ?? []) if (!line.carried || line.carried === 'human') values.set(lineId(line), line);
  return ((locale, key, unit) => {
    const found = values.get(lineId({ locale, key }));
    return (found?.source === unit.text && found.value) || undefined;
  }) satisfies Elsewhere;
}

/** Answers what is left for the translator with what people have on the other branches that the config lists. */
export async function withValuesFromElsewhere(checkout: HostCheckout, files: CommitFiles, draft: ProposalWork) {
  const { dir, folder, remote, repository } = checkout;
  const names = Object.keys(files.config.environments ?? {}).filter((name) => name !== checkout.branch);
  if (names.length === 0 || draft.needs.length === 0) return draft;
  const { branches } = await remote.heads([...names, ...names.map((name) => proposalBranch(name, files.config))]);
  const locales = new Set(draft.needs.map(({ locale }) => locale));
  const others: Elsewhere[] = [];
  for (const branch of names) {
    const [commit, head] = [branches.get(branch), branches.get(proposalBranch(branch, files.config))];
    if (!commit) continue;
    await remote.fetchWith(commit, head ? [head] : [], () => reachesConfig(dir, folder, commit));
    const theirs = await unlessMisconfigured(() => openCommit(repository, { branch, commit }, files.base.limits));
    if (theirs) others.push(await valuesOn(checkout, theirs, head, locales));
  }
  const rules = rulesOf(files.config);
  const needs = draft.needs.map((need) => ({ ...need, recalled: answerFrom(others, need, rules) }));
  const found = recalledFills(needs).flatMap(({ pair, edits }) => linesOf(pair, edits, 'memory'));
  return { ...draft, lines: [...draft.lines, ...found], needs: needs.filter(({ recalled }) => !recalled) };
}
