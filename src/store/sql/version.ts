import { readMigrationFiles } from 'drizzle-orm/migrator';

/** `applied` is the time of a database's last migration. Says whether it has them all, and throws if it has more. */
export function checkVersion(applied: unknown, migrationsFolder: string): 'current' | 'older' {
  const known = Math.max(...readMigrationFiles({ migrationsFolder }).map((file) => file.folderMillis));
  if (Number(applied) > known) {
    throw new Error('a newer version of LocaleOps wrote it. Upgrade LocaleOps, or restore a backup from this version');
  }
  return Number(applied) === known ? 'current' : 'older';
}
