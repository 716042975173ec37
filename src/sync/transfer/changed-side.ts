/** Null is absence. */
export type Value = string | null;

/** The value that both sides had at the last push or pull, and what HEAD held then. */
export type Agreed = readonly [value: Value, committed: Value];

/** What is known of a key whose local and hosted values differ. */
export interface Evidence {
  local: Value;
  hosted: Value;
  /** In HEAD. */
  committed: Value;
  /** What the server last read from Git. Undefined for a profile that Git does not feed. */
  git: Value | undefined;
  agreed: Agreed | undefined;
  /** Whether a recent commit gave the key this value. */
  wasCommitted(value: string): Promise<boolean>;
}

/** The side that has a change which the other has not seen. */
export type ChangedSide = 'local' | 'hosted' | 'both';

/** In doubt, it is `both`, and then neither value replaces the other. */
export async function changedSideOf({
  local,
  hosted,
  committed,
  git,
  agreed,
  wasCommitted,
}: Evidence): Promise<ChangedSide> {
  const isFed = git !== undefined;
  if (local === git) return 'hosted';
  if (agreed) {
    const wasDiscarded = local === agreed[1] && local === committed;
    if (local === agreed[0] || wasDiscarded) return 'hosted';
    if (hosted === agreed[0]) return 'local';
  }
  const hasSeen = async (value: Value) => (value === null ? !agreed : wasCommitted(value));
  const isHostedEdit = isFed ? hosted !== git : hosted === agreed?.[1];
  if (!isHostedEdit && (await hasSeen(hosted))) return 'local';
  if (local !== committed) return 'both';
  // A committed value is a change only if it came after what the server knows; otherwise the checkout is behind.
  return (isFed ? await hasSeen(git) : agreed) ? 'both' : 'hosted';
}
