// The rate at which `serve` sends a bundle, beside a bare node:http server that sends the same bytes.
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { goal, median, withTempDir } from './support.mjs';
import { withServer } from './support-service.mjs';

const CONNECTIONS = 50;
const ROUNDS = Number(process.env.BENCH_RUNS ?? 7);
const ROUND_MS = 1000;
const ENCODINGS = 'gzip, deflate, br';

/** Random words, so that the bundle compresses no better than real text. */
const sentence = () => Array.from({ length: 5 }, () => Math.random().toString(36).slice(2, 7)).join(' ');

async function fetchRaw(url) {
  const [response] = await once(get(url, { headers: { 'accept-encoding': ENCODINGS } }), 'response');
  const body = Buffer.concat(await response.toArray());
  if (response.statusCode !== 200) throw new Error(`${url}: ${body}`);
  return { headers: response.headers, body };
}

/** A client that only counts bytes, since a real one would be slower than either server. */
async function rateOf(url, body) {
  const { hostname, port, host, pathname } = new URL(url);
  const request = `GET ${pathname} HTTP/1.1\r\nHost: ${host}\r\nAccept-Encoding: ${ENCODINGS}\r\n\r\n`;
  const start = performance.now();
  let answered = 0;
  const connection = () =>
    new Promise((resolve, reject) => {
      let left = 0;
      function callback(length, buffer) {
        if (left === 0) {
          if (buffer.latin1Slice(9, 12) !== '200') reject(new Error(buffer.latin1Slice(0, length)));
          left = buffer.indexOf('\r\n\r\n') + 4 + body.length;
        }
        left -= length;
        if (left < 0) reject(new Error(`${url} sent more than the bundle.`));
        if (left !== 0) return;
        answered++;
        if (performance.now() - start < ROUND_MS) socket.write(request);
        else resolve(socket.destroy());
      }
      const socket = connect({ host: hostname, port, onread: { buffer: Buffer.alloc(256 * 1024), callback } });
      socket.on('error', reject).write(request);
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return (answered / (performance.now() - start)) * 1000;
}

async function compare(label, url) {
  const { headers, body } = await fetchRaw(url);
  const bare = fork(new URL('support-bare-server.mjs', import.meta.url), { serialization: 'advanced' });
  try {
    const wanted = ['content-type', 'content-encoding', 'content-length'];
    bare.send({ body, headers: Object.fromEntries(wanted.map((name) => [name, headers[name]])) });
    const [port] = await once(bare, 'message');
    const rounds = [];
    for (let round = 0; round < ROUNDS + 2; round++) {
      rounds.push([await rateOf(url, body), await rateOf(`http://127.0.0.1:${port}/`, body)]);
    }
    const warm = rounds.slice(2);
    const [ours, theirs] = [0, 1].map((side) => median(warm.map((round) => round[side])).toFixed(0));
    console.log(`${label}, ${body.length} bytes compressed: ${ours} requests/s; bare node:http ${theirs}`);
    goal('share of the bare rate that is lost', 1 - median(warm.map(([a, b]) => a / b)), 0.3);
  } finally {
    bare.kill();
  }
}

export default ({ cli }) =>
  withTempDir((data) => {
    const created = execFileSync(process.execPath, [cli, 'projects', 'create', 'Bench', '--data', data, '--json'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const { token, publicKey } = JSON.parse(created);
    return withServer(cli, ['serve', '--data', data], async ({ url, api }) => {
      await api('POST', '/v1/profiles', { name: 'fr:prod' }, token);
      for (const size of [50, 1500]) {
        const chunk = `of${size}`;
        const keys = Array.from({ length: size }, (_, at) => ({ key: `${chunk}.key${at}`, value: sentence(), chunk }));
        for (let at = 0; at < size; at += 500) {
          await api('POST', '/v1/profiles/fr:prod/keys/bulk', { keys: keys.slice(at, at + 500) }, token);
        }
        await api('POST', '/v1/profiles/fr:prod/publish', {}, token);
        await compare(`${size} strings`, `${url}/cdn/${publicKey}/fr:prod/${chunk}.json`);
      }
    });
  });
