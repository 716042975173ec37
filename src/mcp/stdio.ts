import { Console } from 'node:console';
import { Transform } from 'node:stream';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { ErrorCode } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import type { Connection } from '../client/connect.ts';
import { failureOf } from './failure.ts';
import { localBackend } from './local-backend.ts';
import { createServer, MAX_MESSAGE_MIB } from './server.ts';
import { parseToolsets } from './toolsets.ts';

const MAX_MESSAGE_BYTES = MAX_MESSAGE_MIB * 1024 * 1024;
const NEWLINE = 10;

/** The request's id is unknown, as it could not be read. */
function refuse(code: number, message: string): void {
  process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', id: null, error: { code, message } })}\n`);
}

/** Passes on whole lines, and drops one that is too long, on which the SDK's transport would close. */
function boundedLines(): Transform {
  let parts: Buffer[] = [];
  let size = 0;
  return new Transform({
    readableObjectMode: true,
    transform(chunk: Buffer, _, done) {
      for (let start = 0; start < chunk.length; ) {
        const end = chunk.indexOf(NEWLINE, start) + 1;
        const part = chunk.subarray(start, end || chunk.length);
        start += part.length;
        size += part.length;
        if (size <= MAX_MESSAGE_BYTES) parts.push(part);
        if (!end) break;
        if (size > MAX_MESSAGE_BYTES) {
          refuse(ErrorCode.InvalidRequest, `A message is over the limit of ${MAX_MESSAGE_MIB} MiB. Send it in parts.`);
        } else if (size > '\r\n'.length) this.push(Buffer.concat(parts));
        [parts, size] = [[], 0];
      }
      done();
    },
  });
}

/** Serves one client on stdin and stdout. The process ends once stdin has closed and the calls under way have ended. */
export async function serveStdio(
  connection: Connection,
  options: { readOnly: boolean; toolsets?: string },
): Promise<void> {
  // Whatever a library prints must stay out of the protocol.
  globalThis.console = new Console(process.stderr);
  const backend = localBackend(connection, options.readOnly, parseToolsets(options.toolsets));
  process.on('uncaughtException', (error) => failureOf(backend, error));
  process.stderr.on('error', () => {});
  process.once('beforeExit', () => backend.client.close());

  const server = createServer(backend);
  const transport = new StdioServerTransport(process.stdin.pipe(boundedLines()), process.stdout, {
    maxBufferSize: MAX_MESSAGE_BYTES,
  });
  transport.onerror = (error) => {
    if (error instanceof SyntaxError) refuse(ErrorCode.ParseError, 'A line is not JSON. Send one message a line.');
    if (error instanceof z.core.$ZodError) refuse(ErrorCode.InvalidRequest, 'A line is no JSON-RPC 2.0 message.');
  };
  await server.connect(transport);
}
