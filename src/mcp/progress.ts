const HEARTBEAT_MS = 2000;

export type SendProgress = (state: { progress: number; total?: number; message: string }) => void;

/**
 * Reports a call's progress, and a heartbeat while it has none, so that a client does not time it out.
 * The protocol wants each number above the last, so a heartbeat adds a fraction.
 */
export function trackProgress(send: SendProgress) {
  let last = -1;
  let state: { done: number; total?: number } = { done: 0 };
  function emit(): void {
    const { done, total } = state;
    if (total !== undefined && last >= total) return;
    last = Math.max(done, last + 0.001);
    send({ progress: last, total, message: total === undefined ? 'Working' : `${done} of ${total}` });
  }
  const timer = setInterval(emit, HEARTBEAT_MS);
  return {
    report(now: { done: number; total: number }): void {
      state = now;
      emit();
    },
    stop: () => clearInterval(timer),
  };
}
