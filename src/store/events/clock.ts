let last = 0;

/** The first of `count` stamps in a row, in microseconds. Each call's are later than the last's, even if the clock is set back. */
export function stamps(count: number): number {
  const first = Math.max(Date.now() * 1000, last + 1);
  last = first + count - 1;
  return first;
}
