const LOOK_MS = 5000;

/**
 * Runs `work` with a signal that aborts once `isOvertaken`, or with `outer`. A slow or silent model would otherwise
 * keep a merge from being released. Finished batches are kept, and the next pass goes on from them.
 */
export async function untilOvertaken(
  isOvertaken: () => Promise<boolean>,
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const overtaken = new AbortController();
  let looking: Promise<void> = Promise.resolve();
  const look = async () => {
    // A look that fails says nothing; the next pass reports what is wrong.
    if (await isOvertaken().catch(() => false)) overtaken.abort();
  };
  const timer = setInterval(() => {
    looking = looking.then(look);
  }, LOOK_MS);
  try {
    await work(outer ? AbortSignal.any([outer, overtaken.signal]) : overtaken.signal);
  } finally {
    clearInterval(timer);
    await looking;
  }
}
