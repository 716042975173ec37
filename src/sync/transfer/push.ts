import type { Comparison } from './compare.ts';
import { compare } from './compare.ts';
import type { Planned } from './decide.ts';
import { agree, decide } from './decide.ts';
import type { Transfer, TransferOptions, Write } from './protocol.ts';
import { count, emptyTransfer } from './protocol.ts';
import { pushRules } from './rules.ts';
import type { TransferSession, TransferSetting } from './session.ts';
import { chooseLocales, openSession, readLocalSource } from './session.ts';
import { assertNotOnProposal, withoutProposed } from './unreviewed.ts';

type Plan = Pick<Comparison, 'profile' | 'hosted' | 'agreed'> & { changes: Planned[] };

function writeOf({ key, before, after, pair }: Planned, isFed: boolean): Write {
  // Where Git feeds the profile, the server knows each key's file and description already.
  const details = !isFed && {
    chunk: pair?.source.fileGroup.chunk,
    description: pair?.source.entries.get(key)?.description,
  };
  return { key, value: after, expected: before, ...details };
}

async function upload(
  { context, baseline }: TransferSession,
  plan: Plan,
  transfer: Transfer,
  sent: (keys: number) => void,
) {
  const { profile, hosted, changes } = plan;
  const { id } = hosted ?? (await context.project.create(profile));
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const writes = changes.map((change) => writeOf(change, hosted?.fed === true));
  try {
    for await (const { batch, refused } of context.project.write(profile, writes)) {
      for (const change of batch.flatMap(({ key }) => byKey.get(key) ?? [])) {
        const message = refused.get(change.key);
        if (message === undefined) {
          count(transfer, change);
          agree(plan, change);
        } else transfer.skipped.push({ profile, key: change.key, reason: 'refused', message });
      }
      sent(batch.length);
    }
  } finally {
    baseline.write(id, plan.agreed);
  }
}

export async function pushStrings(context: TransferSetting, options: TransferOptions): Promise<Transfer> {
  const session = await openSession(context, options);
  await assertNotOnProposal(session);
  const { config, layout } = session.workspace;
  const source = readLocalSource(session);
  const transfer = emptyTransfer(session.environment, options.dryRun);
  const plans: Plan[] = [];
  // An old name that this push brings back into the source is a key of its own again.
  const revived = new Set<string>();
  for (const locale of chooseLocales(session, [config.source, ...layout.locales], 'the files')) {
    const comparison = await withoutProposed(
      session,
      await compare(session, source, locale, { followsRename: (key) => !revived.has(key) }),
      transfer,
    );
    const { profile, hosted, agreed } = comparison;
    const changes = decide(comparison, source.checkContext, { ...options, from: 'local' }, transfer);
    if (locale === config.source) for (const { key, before } of changes) if (before === null) revived.add(key);
    if (!hosted) transfer.newProfiles.push(profile);
    if (options.dryRun) for (const change of changes) count(transfer, change);
    else plans.push({ profile, hosted, agreed, changes });
  }
  if (await pushRules(session, source.files, options.dryRun)) transfer.rulesChanged = true;
  const state = { done: 0, total: plans.reduce((sum, { changes }) => sum + changes.length, 0) };
  for (const plan of plans) {
    await upload(session, plan, transfer, (keys) => {
      state.done += keys;
      context.progress?.({ ...state });
    });
  }
  return transfer;
}
