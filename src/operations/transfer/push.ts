import { z } from 'zod';
import { type Comparison, compare } from '../../sync/transfer/compare.ts';
import { agree, decide, type Planned } from '../../sync/transfer/decide.ts';
import { chooseLocales, openSession, readLocalSource, type Session } from '../../sync/transfer/session.ts';
import type { Definition } from '../define.ts';
import { createProfile } from '../hosted/profiles.ts';
import { send, type Write } from './send.ts';
import { count, emptyTransfer, type Transfer, type TransferContext, transferInput, transferOutput } from './shared.ts';

const input = z.strictObject(transferInput);

type Plan = Pick<Comparison, 'profile' | 'hosted' | 'agreed'> & { changes: Planned[] };

function writeOf({ key, before, after, pair }: Planned, isFed: boolean): Write {
  // Where Git feeds the profile, the server knows each key's file and description already.
  const details = !isFed && {
    chunk: pair?.source.fileGroup.chunk,
    description: pair?.source.entries.get(key)?.description,
  };
  return { key, value: after, expected: before, ...details };
}

async function upload({ context, baseline }: Session, plan: Plan, transfer: Transfer, sent: (keys: number) => void) {
  const { profile, hosted, changes } = plan;
  const { id } = hosted ?? (await context.client.call(createProfile, { name: profile }, { signal: context.signal }));
  const byKey = new Map(changes.map((change) => [change.key, change]));
  const writes = changes.map((change) => writeOf(change, hosted?.fed === true));
  try {
    for await (const { batch, refused } of send(context, profile, writes)) {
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

export const push: Definition<TransferContext, typeof input, typeof transferOutput> = {
  name: 'push',
  summary: "Send the working tree's new and changed strings to the hosted profiles. Hosted edits stay.",
  input,
  output: transferOutput,
  async run(context, options) {
    const session = await openSession(context, options);
    const { config, layout } = session.workspace;
    const source = readLocalSource(session);
    const transfer = emptyTransfer(session.environment, options.dryRun);
    const plans: Plan[] = [];
    for (const locale of chooseLocales(session, [config.source, ...layout.locales], 'the files')) {
      const comparison = await compare(session, source, locale);
      const { profile, hosted, agreed } = comparison;
      const changes = decide(comparison, source.standard, { ...options, from: 'local' }, transfer);
      if (!hosted) transfer.newProfiles.push(profile);
      if (options.dryRun) for (const change of changes) count(transfer, change);
      else plans.push({ profile, hosted, agreed, changes });
    }
    const state = { done: 0, total: plans.reduce((sum, { changes }) => sum + changes.length, 0) };
    for (const plan of plans) {
      await upload(session, plan, transfer, (keys) => {
        state.done += keys;
        context.progress?.({ ...state });
      });
    }
    return transfer;
  },
};
