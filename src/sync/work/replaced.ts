import { z } from 'zod';
import { groupBy } from '../../catalog/group.ts';
import { DAY } from '../../catalog/time.ts';
import type { Note, Time } from '../../store/records.ts';

const KEPT_MS = 30 * DAY;
const MOST_KEPT = 5000;

const value = z.string().nullable();
const noteSchema = z.array(z.object({ key: z.string(), value, by: value, at: z.number() }));

type Replacement = z.output<typeof noteSchema>[number];

export const replacedNote = (profileId: string): string => `replaced:${profileId}`;

/**
 * One profile's pending values that a person replaced with later ones. A proposal that holds the earlier value may
 * still be merged. That is Git catching up, and no second opinion.
 */
export class ReplacedValues {
  readonly #byKey: Map<string, Replacement[]>;
  #isChanged = false;

  constructor(
    stored: unknown,
    readonly now: Time,
  ) {
    const recent = (noteSchema.safeParse(stored).data ?? []).filter(({ at }) => at > now - KEPT_MS);
    this.#byKey = groupBy(recent, ({ key }) => key);
  }

  add(key: string, value: string | null, by: string | null): void {
    if (value === by) return;
    const others = this.#byKey.get(key)?.filter((each) => each.value !== value) ?? [];
    this.#byKey.set(key, [...others, { key, value, by, at: this.now }]);
    this.#isChanged = true;
  }

  has(key: string, value: string | null): boolean {
    return this.#byKey.get(key)?.some((each) => each.value === value) ?? false;
  }

  /** Whether a person chose this value in place of a pending one. */
  wasChosen(key: string, value: string | null): boolean {
    return this.#byKey.get(key)?.some(({ by }) => by === value) ?? false;
  }

  forget(key: string): void {
    if (this.#byKey.delete(key)) this.#isChanged = true;
  }

  /** Undefined when nothing changed. */
  toNote(profileId: string): Note | undefined {
    if (!this.#isChanged) return undefined;
    const all = [...this.#byKey.values()].flat().sort((a, b) => a.at - b.at);
    return { name: replacedNote(profileId), value: all.slice(-MOST_KEPT), expiresAt: this.now + KEPT_MS };
  }
}
