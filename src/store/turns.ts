export type Lock = <Result>(name: string, work: () => Promise<Result>) => Promise<Result>;

/** Named locks within one thread, which callers get in the order in which they asked. */
export function turns(): Lock {
  const queues = new Map<string, Promise<unknown>>();
  return (name, work) => {
    const result = (queues.get(name) ?? Promise.resolve()).then(work);
    const turn = result
      .catch(() => undefined)
      .then(() => {
        if (queues.get(name) === turn) queues.delete(name);
      });
    queues.set(name, turn);
    return result;
  };
}
