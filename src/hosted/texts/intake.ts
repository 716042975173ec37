import type { Config } from '../../catalog/config/types.ts';
import { DAY, MINUTE } from '../../catalog/time.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { RuntimeText } from '../../store/texts.ts';
import type { Wording } from './message.ts';
import { expiryOf, settingsOf } from './settings.ts';

const UNDRAFTED = { value: null, status: 'waiting', author: null, reason: null, acceptedAs: null } as const;

export const byId = (rows: readonly RuntimeText[]) => new Map(rows.map((row) => [row.id, row]));

/** How many new texts the limits have room for, and what to say to those that get none. */
async function roomIn({ texts }: ProjectStore, config: Config, now: number) {
  const { stored, perMinute } = settingsOf(config);
  const inStore = stored - (await texts.unreviewedSince(0));
  const inMinute = perMinute - (await texts.unreviewedSince(now - MINUTE));
  const notice =
    inStore <= inMinute
      ? `runtime.stored is ${stored}, so new texts are not taken. Review some in the dashboard, or raise it.`
      : `runtime.perMinute is ${perMinute}, so new texts are not taken just now. Ask again in a minute, or raise it.`;
  return { room: Math.max(0, Math.min(inStore, inMinute)), notice };
}

/** Stores the texts that are new, as far as the limits allow, and puts off the expiry of drafts that are still in use. */
export async function takeIn(
  project: ProjectStore,
  profile: Profile,
  config: Config,
  wordings: readonly Wording[],
): Promise<{ rows: Map<string, RuntimeText>; notice?: string }> {
  const now = Date.now();
  const expiresAt = expiryOf(config, now);
  const ids = wordings.map(({ id }) => id);
  // At most twice a day, so that a request for known texts is only a read.
  const isAging = (row: RuntimeText) => row.status === 'drafted' && (row.expiresAt ?? 0) < expiresAt - DAY / 2;
  const known = await project.texts.find(profile.id, ids);
  if (known.length === ids.length && !known.some(isAging)) return { rows: byId(known) };

  return project.lock('texts', async () => {
    const rows = byId(await project.texts.find(profile.id, ids));
    const unseen = wordings.filter(({ id }) => !rows.has(id));
    const { room, notice } = await roomIn(project, config, now);
    const written = [
      ...[...rows.values()].filter(isAging),
      ...unseen.slice(0, room).map((wording) => ({ ...wording, ...UNDRAFTED, profileId: profile.id, createdAt: now })),
    ].map((row) => ({ ...row, expiresAt }));
    await project.texts.put(written);
    return { rows: new Map([...rows, ...byId(written)]), ...(unseen.length > room && { notice }) };
  });
}
