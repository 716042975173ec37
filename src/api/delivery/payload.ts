import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { digest } from '../../store/ids.ts';

/** The highest, 11, takes seconds for a large chunk, which the first request after a release would wait for. */
const BROTLI_QUALITY = 7;

type Compression = 'br' | 'gzip' | 'identity';

/** A document, compressed once in each encoding. */
export interface Payload {
  type: string;
  etag: string;
  bodies: Record<Compression, Buffer<ArrayBuffer>>;
}

export interface CdnReply {
  status: 200 | 304;
  headers: Record<string, string>;
  body: Buffer<ArrayBuffer> | null;
}

/** The request headers that choose a reply. */
export interface Conditions {
  'accept-encoding'?: string;
  'if-none-match'?: string;
}

export async function payloadOf(text: string, type: string): Promise<Payload> {
  const identity = Buffer.from(text);
  const [br, gzipped] = await Promise.all([
    promisify(brotliCompress)(identity, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } }),
    promisify(gzip)(identity, { level: constants.Z_BEST_COMPRESSION }),
  ]);
  // Weak, because it stands for every encoding, and CDNs weaken the tags of what they compress again.
  return { type, etag: `W/"${digest(identity)}"`, bodies: { identity, br, gzip: gzipped } };
}

const offer = (name: string) => new RegExp(`(?:^|,) *${name} *(?:$|,|; *q=(?:1|0\\.0*[1-9]))`, 'i');
const [BROTLI, GZIP] = [offer('br'), offer('gzip')];

export function replyWith({ type, etag, bodies }: Payload, cacheControl: string, conditions: Conditions): CdnReply {
  const { 'accept-encoding': accepted = '', 'if-none-match': known } = conditions;
  const headers: Record<string, string> = {
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'ETag',
    'Cache-Control': cacheControl,
    ETag: etag,
    Vary: 'Accept-Encoding',
  };
  if (known === '*' || known?.includes(etag.slice('W/'.length))) return { status: 304, headers, body: null };
  const encoding = BROTLI.test(accepted) ? 'br' : GZIP.test(accepted) ? 'gzip' : 'identity';
  headers['Content-Type'] = type;
  headers['Content-Length'] = String(bodies[encoding].length);
  headers['X-Content-Type-Options'] = 'nosniff';
  if (encoding !== 'identity') headers['Content-Encoding'] = encoding;
  return { status: 200, headers, body: bodies[encoding] };
}
