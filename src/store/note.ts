import { z } from 'zod';
import type { ProjectStore } from './store.ts';

/** A project's note whose fields are all optional. `set` writes only what is news. */
export async function openNote<Shape extends z.ZodRawShape>(project: ProjectStore, name: string, shape: Shape) {
  const schema = z.object(shape).partial();
  type Value = z.output<typeof schema>;
  let value: Value = schema.safeParse(await project.note(name)).data ?? schema.parse({});
  return {
    get value() {
      return value;
    },
    async set(change: Value): Promise<void> {
      const next = { ...value, ...change };
      if (JSON.stringify(next) === JSON.stringify(value)) return;
      await project.apply({ put: { notes: [{ name, value: { version: 1, ...next }, expiresAt: null }] } });
      value = next;
    },
  };
}
