// A 500-key bulk upsert over HTTP, against prepared SQLite statements that write the very same rows as durably.
import { execFileSync } from 'node:child_process';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import Database from 'better-sqlite3';
import { goal, median, withTempDir } from './support.mjs';
import { timed, withServer } from './support-service.mjs';

const KEYS = 500;
const WARM_UP = 20;
const ROUNDS = 60;

const batch = (number, word) =>
  Array.from({ length: KEYS }, (_, index) => ({
    key: `screen_${number}.section_${index % 25}.label_${index}`,
    value: `${word} {count} éléments du panier, à la ligne ${index}`,
  }));

/** On a copy of the server's database, so with its tables and indexes: a key's row, and the row of its history. */
function rawWriter(path, profileId) {
  const db = new Database(path);
  for (const setting of ['journal_mode = wal', 'synchronous = full', 'foreign_keys = on']) db.pragma(setting);
  const put = db.prepare(`
    insert into keys (profile_id, key, chunk, value, edited, updated_at, updated_by) values (?, ?, 'index', ?, 1, ?, 'admin')
    on conflict do update set value = excluded.value, updated_at = excluded.updated_at, updated_by = excluded.updated_by`);
  const log = db.prepare(
    "insert into history (profile_id, key, action, value, author, at) values (?, ?, ?, ?, 'admin', ?)",
  );
  return db.transaction((keys, action) => {
    const now = Date.now();
    for (const { key, value } of keys) {
      put.run(profileId, key, value, now);
      log.run(profileId, key, action, value, now);
    }
  });
}

function rowsIn(path) {
  const db = new Database(path, { readonly: true });
  const rows = [
    'select profile_id, key, chunk, value, edited, base, updated_by from keys order by key',
    'select profile_id, key, action, value, author from history order by id',
  ].map((query) => db.prepare(query).all());
  db.close();
  return rows;
}

export default function run({ cli }) {
  return withTempDir(async (dir) => {
    const [data, copy] = [join(dir, 'data'), join(dir, 'raw.db')];
    const localeops = (...args) =>
      JSON.parse(execFileSync(process.execPath, [cli, ...args, '--data', data, '--json'], { env: {}, stdio: 'pipe' }));
    const { token } = localeops('projects', 'create', 'Bench');

    await withServer(cli, ['serve', '--data', data], async ({ url, api }) => {
      const { id } = await api('POST', '/v1/profiles', { name: 'fr:prod' }, token);
      localeops('backup', copy);
      const raw = rawWriter(copy, id);
      const options = {
        method: 'POST',
        agent: new Agent({ keepAlive: true }),
        headers: { authorization: `Bearer ${token}` },
      };
      const send = (keys) =>
        new Promise((resolve, reject) => {
          request(`${url}/v1/profiles/fr:prod/keys/bulk`, options, (response) => resolve(json(response)))
            .on('error', reject)
            .end(JSON.stringify({ keys, upsert: true }));
        });

      for (const [action, word] of [
        ['created', 'Voir'],
        ['updated', 'Afficher'],
      ]) {
        const rounds = [];
        for (let round = 0; round < WARM_UP + ROUNDS; round++) {
          const keys = batch(round, word);
          const http = await timed(async () => {
            const answer = await send(keys);
            if (answer[action] !== KEYS) throw new Error(`The keys were not ${action}: ${JSON.stringify(answer)}`);
          });
          rounds.push({ http, raw: await timed(() => raw(keys, action)) });
        }
        const [http, floor] = ['http', 'raw'].map((side) => median(rounds.slice(WARM_UP).map((round) => round[side])));
        console.log(`${KEYS} keys ${action}: ${http.toFixed(1)} ms over HTTP, ${floor.toFixed(1)} ms in raw SQLite`);
        goal(`${action}, over HTTP against raw SQLite`, http / floor, 4);
      }
      options.agent.destroy();
      if (!isDeepStrictEqual(rowsIn(join(data, 'localeops.db')), rowsIn(copy))) throw new Error('The rows differ.');
    });
  });
}
