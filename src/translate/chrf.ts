/** The longest run of characters that is compared. */
const ORDER = 6;

/** For one length of n-gram: how many the draft has, how many the reference has, and how many they share. */
interface Counts {
  draft: number;
  reference: number;
  shared: number;
}

function countsAt(draft: readonly string[], reference: readonly string[], length: number): Counts {
  const gramsOf = (text: readonly string[]) =>
    text.slice(length - 1).map((_, at) => text.slice(at, at + length).join(''));
  const [drafted, wanted] = [gramsOf(draft), gramsOf(reference)];
  const left = new Map<string, number>();
  for (const gram of wanted) left.set(gram, (left.get(gram) ?? 0) + 1);
  let shared = 0;
  for (const gram of drafted) {
    const count = left.get(gram) ?? 0;
    if (count > 0) shared++;
    left.set(gram, count - 1);
  }
  // As in sacreBLEU, a reference too short to have such n-grams does not count against the draft.
  return { draft: wanted.length > 0 ? drafted.length : 0, reference: wanted.length, shared };
}

type Pairs = readonly { draft: string; reference: string }[];

/** Precision and recall for each length of n-gram that both sides have, without whitespace and over all pairs. */
export function overlapByOrder(pairs: Pairs): { precision: number; recall: number }[] {
  const characters = (text: string) => [...text.replace(/\s+/g, '')];
  const texts = pairs.map(({ draft, reference }) => [characters(draft), characters(reference)] as const);
  return Array.from({ length: ORDER }, (_, index) => index + 1).flatMap((length) => {
    const counts = texts.map(([draft, reference]) => countsAt(draft, reference, length));
    const total = (name: keyof Counts) => counts.reduce((sum, each) => sum + each[name], 0);
    const [draft, reference, shared] = [total('draft'), total('reference'), total('shared')];
    return draft > 0 && reference > 0 ? { precision: shared / draft, recall: shared / reference } : [];
  });
}

/** chrF (Popović, 2015) from 0 to 100, with sacreBLEU's defaults. Recall weighs `beta` times as much as precision. */
export function chrF(pairs: Pairs, beta = 2): number {
  const orders = overlapByOrder(pairs);
  const mean = (name: 'precision' | 'recall') => orders.reduce((sum, order) => sum + order[name] / orders.length, 0);
  const [precision, recall] = [mean('precision'), mean('recall')];
  return precision + recall === 0 ? 0 : (100 * (1 + beta ** 2) * precision * recall) / (beta ** 2 * precision + recall);
}
