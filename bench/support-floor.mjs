// The least that a first pass could do: parse Mastodon's files, and insert one row for each string.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { load } from 'js-yaml';

const [repository, database] = process.argv.slice(2);
const start = performance.now();
const db = new Database(database);
db.pragma('journal_mode = wal');
db.exec('create table strings (file text, key text, value text, primary key (file, key))');
const insert = db.prepare('insert or replace into strings values (?, ?, ?)');
let rows = 0;

function add(file, key, value) {
  if (typeof value === 'string') rows += insert.run(file, key, value).changes;
  else for (const [name, child] of Object.entries(value ?? {})) add(file, key ? `${key}.${name}` : name, child);
}

db.transaction(() => {
  for (const [folder, parse] of [
    ['app/javascript/mastodon/locales', JSON.parse],
    ['config/locales', (text) => load(text, { json: true })],
  ]) {
    for (const file of readdirSync(join(repository, folder))) {
      add(file, '', parse(readFileSync(join(repository, folder, file), 'utf8')));
    }
  }
})();
console.log(JSON.stringify({ ms: performance.now() - start, rows }));
