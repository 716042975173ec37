import { messageOf, UserError } from '../catalog/errors.ts';
import { formatCount } from '../catalog/wording.ts';

export const MIB = 1024 * 1024;
const MOST_DEPTH = 32;

/** How much a route takes. A few bytes can stand for many values, and each value costs memory and time. */
export interface BodyLimits {
  bytes: number;
  /** The list items and fields of JSON, at every level, or the fields of a form. */
  values: number;
}

/** For a request that only reads. The largest is a check of all the forms of one message. */
export const READING_LIMITS: BodyLimits = { bytes: 4 * MIB, values: 10_000 };

/** For a request from someone who has not signed in. */
export const ANONYMOUS_LIMITS: BodyLimits = { bytes: 16 * 1024, values: 100 };

const tooLarge = (cause: string) => new UserError('too_large', `The body ${cause}. Send less at a time.`);

function tooManyBytes(most: number): UserError {
  return tooLarge(`is over the limit of ${most < MIB ? `${most / 1024} KiB` : `${most / MIB} MiB`}`);
}

/** The only way that a body is read. Call it once the caller is known to be allowed. */
export async function readBytes(request: Request, most: number): Promise<Uint8Array> {
  if (Number(request.headers.get('content-length')) > most) throw tooManyBytes(most);
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Cancelling the stream would close the connection before the client has its answer.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > most) throw tooManyBytes(most);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The place of the quote that ends the string which opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

/** Counts brackets and commas outside strings, and builds nothing. */
function assertShape(text: string, mostValues: number): void {
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') at = endOfString(text, at);
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' || character === '[' || character === '{') {
      if (character !== ',' && ++depth > MOST_DEPTH) {
        throw new UserError(
          'invalid_input',
          `The body nests more than ${MOST_DEPTH} levels deep. No request needs to.`,
        );
      }
      if (++values > mostValues) throw tooLarge(`has more than ${formatCount(mostValues)} values`);
    }
  }
}

/** Parses JSON from outside, once its nesting and its number of values are known to be within the limits. */
export function parseJson(given: Uint8Array | string, { values }: Pick<BodyLimits, 'values'>): unknown {
  try {
    const text = typeof given === 'string' ? given : new TextDecoder('utf-8', { fatal: true }).decode(given);
    assertShape(text, values);
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError('invalid_input', `The body must be JSON in UTF-8: ${messageOf(error)}`);
  }
}

/** Undefined for an empty body. */
export async function readJson(request: Request, limits: BodyLimits): Promise<unknown> {
  const bytes = await readBytes(request, limits.bytes);
  return bytes.length === 0 ? undefined : parseJson(bytes, limits);
}

export async function readForm(request: Request, { bytes, values }: BodyLimits): Promise<URLSearchParams> {
  const text = new TextDecoder().decode(await readBytes(request, bytes));
  if (text.split('&', values + 1).length > values) throw tooLarge(`has more than ${formatCount(values)} fields`);
  return new URLSearchParams(text);
}
