// Small fetches, made with Git's protocol version 2 from this process. `git fetch` starts five processes for each,
// which cost more than all else that a small push needs. https://git-scm.com/docs/protocol-v2
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { git } from './run.ts';

export interface Remote {
  url: string;
  /** Asked for each command, as a token may end during a long pass. */
  token(): Promise<string>;
}

/** An answer is held in memory, so a larger one is left to Git. */
const MOST_BYTES = 16 * 1024 * 1024;
export const SILENCE_SECONDS = 60;
const [DELIMITER, FLUSH] = ['0001', '0000'];
const [PACK_BAND, ERROR_BAND] = [1, 3];

export const authorization = (token: string): string => `Basic ${btoa(`x-access-token:${token}`)}`;

/** The remote said nothing for too long. Git would only wait as long again. */
export class Silence extends Error {}

let hasOwnWay: Promise<boolean> | undefined;

/** Whether the operator has given Git a proxy, certificates or other addresses. Only Git can honour those. */
export function gitHasNetworkSettings(dir: string): Promise<boolean> {
  const isSet = (name: string) => /^(?:(?:https?|all)_proxy$|GIT_(?:PROXY_)?SSL_)/i.test(name) && process.env[name];
  if (Object.keys(process.env).some(isSet)) return Promise.resolve(true);
  hasOwnWay ??= git({ dir, isBare: true }, ['config', '--get-regexp', '^(http|url)\\.'], { allow: [1] }).then(
    ({ code }) => code === 0,
    () => {
      hasOwnWay = undefined;
      return true;
    },
  );
  return hasOwnWay;
}

/** A long computation outlasts idle connections. A full turn of the event loop notices, so that none is reused. */
export async function dropIdleConnections(): Promise<void> {
  await sleep(1);
  await setImmediate();
}

const packet = (line: string) => `${(Buffer.byteLength(line) + 5).toString(16).padStart(4, '0')}${line}\n`;

function packetsIn(answer: Buffer): Buffer[] {
  const packets: Buffer[] = [];
  for (let at = 0; at < answer.length; ) {
    const head = answer.toString('latin1', at, at + 4);
    if (head === FLUSH) return packets;
    if (!/^[\da-f]{4}$/.test(head)) break;
    const length = Math.max(4, Number.parseInt(head, 16));
    packets.push(answer.subarray(at + 4, at + length));
    at += length;
  }
  throw new Error('The answer is cut off, or is not in the protocol of Git.');
}

async function send(remote: Remote, command: string, args: readonly string[]): Promise<Buffer[]> {
  const headers = {
    authorization: authorization(await remote.token()),
    'content-type': 'application/x-git-upload-pack-request',
    accept: 'application/x-git-upload-pack-result',
    'git-protocol': 'version=2',
  };
  const body = packet(`command=${command}`) + DELIMITER + args.map(packet).join('') + FLUSH;
  await dropIdleConnections();
  const ending = new AbortController();
  const silence = () => ending.abort(new Silence(`it is too slow, and sent nothing for ${SILENCE_SECONDS} seconds`));
  const timer = setTimeout(silence, SILENCE_SECONDS * 1000);
  try {
    const request = { method: 'POST', headers, body, redirect: 'error', signal: ending.signal } as const;
    const response = await fetch(`${remote.url}/git-upload-pack`, request);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error('The answer is too large.');
      chunks.push(chunk);
      timer.refresh();
    }
    if (response.status !== 200) throw new Error(`The answer is ${response.status}.`);
    return packetsIn(Buffer.concat(chunks));
  } finally {
    clearTimeout(timer);
  }
}

/** Each branch's head. It throws on any answer but a whole list, as a branch that is left out counts as deleted. */
export async function listBranches(remote: Remote): Promise<Map<string, string>> {
  const heads = new Map<string, string>();
  for (const line of await send(remote, 'ls-refs', ['ref-prefix refs/heads/'])) {
    const [, commit, ref] = /^([\da-f]{40}) (refs\/[^\0- ]+)\n?$/.exec(line.toString()) ?? [];
    if (!commit || !ref) throw new Error('The answer is no list of refs.');
    if (ref.startsWith('refs/heads/')) heads.set(ref.slice('refs/heads/'.length), commit);
  }
  if (heads.size === 0) throw new Error('The answer lists no branch.');
  return heads;
}

/** A pack of the wanted objects, with the commits and trees that they lead to and that the `known` commits do not. */
export async function fetchPack(remote: Remote, wanted: readonly string[], known: readonly string[]): Promise<Buffer> {
  const ids = [...wanted.map((id) => `want ${id}`), ...known.map((id) => `have ${id}`)];
  const [section, ...packets] = await send(remote, 'fetch', ['ofs-delta', 'filter blob:none', ...ids, 'done']);
  if (section?.toString().trim() !== 'packfile' || packets.some(([band]) => band === ERROR_BAND)) {
    throw new Error('The answer is no pack.');
  }
  return Buffer.concat(packets.filter(([band]) => band === PACK_BAND).map((data) => data.subarray(1)));
}
