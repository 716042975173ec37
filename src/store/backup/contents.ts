import type Database from 'better-sqlite3';

export interface Contents {
  projects: number;
  profiles: number;
  keys: number;
}

export function contentsOf(client: Database.Database): Contents {
  const count = (what: string) => Number(client.prepare(`select ${what}`).pluck().get());
  return {
    projects: count('count(*) from projects'),
    profiles: count('count(*) from profiles'),
    keys: count('count(value) from keys'),
  };
}
