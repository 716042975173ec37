import type { WebStandardStreamableHTTPServerTransport as Transport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { type BodyLimits, MIB, READING_LIMITS, readJson } from '../access/body.ts';
import type { Caller } from '../access/caller.ts';
import { UserError } from '../catalog/errors.ts';
import { shortened } from '../catalog/wording.ts';
import { LONGEST_ERROR } from '../monitor/problems.ts';
import { MAX_MESSAGE_MIB } from './server.ts';

const WRITING_LIMITS: BodyLimits = { bytes: MAX_MESSAGE_MIB * MIB, values: 100_000 };
const REFUSALS = { tooLarge: { status: 413, code: -32000 }, unreadable: { status: 400, code: -32700 } };

/** Has the transport answer a request. The tool is named in the body, so the token's scopes choose the limits. */
export async function answerRequest(transport: Transport, request: Request, { scopes }: Caller): Promise<Response> {
  if (request.method !== 'POST') return transport.handleRequest(request);
  try {
    const limits = scopes.every((scope) => scope === 'read') ? READING_LIMITS : WRITING_LIMITS;
    const parsedBody = (await readJson(request, limits)) ?? null;
    return transport.handleRequest(request, { parsedBody });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { status, code } = error.code === 'too_large' ? REFUSALS.tooLarge : REFUSALS.unreadable;
    return Response.json({ jsonrpc: '2.0', id: null, error: { code, message: error.message } }, { status });
  }
}

/** The protocol's own errors list every fault of a message. */
export function shortenErrors(transport: Transport): void {
  const send = transport.send.bind(transport);
  transport.send = (message, options) => {
    if (!('error' in message)) return send(message, options);
    const error = { ...message.error, message: shortened(message.error.message, LONGEST_ERROR) };
    return send({ ...message, error }, options);
  };
}
