import { setImmediate } from 'node:timers/promises';
import type { ProjectStore } from '../store/store.ts';

/**
 * Gives a project's revision as it was at some moment after the call, so that no write which any thread, process or
 * replica had finished by then is missed. Calls that arrive together share one query.
 */
export function revisionReader(): (project: ProjectStore) => Promise<number> {
  const waiting = new Map<string, Promise<number>>();
  const running = new Map<string, Promise<unknown>>();

  async function ask(project: ProjectStore): Promise<number> {
    await (running.get(project.id) ?? setImmediate());
    waiting.delete(project.id);
    const query = project.revision();
    const forget = () => running.delete(project.id);
    running.set(project.id, query.then(forget, forget));
    return query;
  }

  return (project) => {
    const answer = waiting.get(project.id) ?? ask(project);
    waiting.set(project.id, answer);
    return answer;
  };
}
