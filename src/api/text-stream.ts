import type { Context } from 'hono';
import { streamSSE } from 'hono/streaming';
import type { Caller } from '../access/caller.ts';
import { httpFailure } from '../access/http-failure.ts';
import { messageOf } from '../catalog/errors.ts';
import { type Translated, translations } from '../hosted/texts/translate.ts';
import { reportProblem } from '../monitor/problems.ts';
import { parseInput } from '../operations/define.ts';
import { translateText } from '../operations/hosted/texts.ts';

export const wantsStream = (c: Context): boolean => /text\/event-stream/i.test(c.req.header('Accept') ?? '');

/** What is new in an answer: each text that is no longer pending, or the whole HTML. */
function newsIn(answer: Translated, sent: Set<number>): [event: string, data: object][] {
  if (!('texts' in answer)) return [['html', answer]];
  return answer.texts.flatMap((text, index) =>
    text.state === 'pending' || sent.has(index) || !sent.add(index) ? [] : [['text', { index, ...text }]],
  );
}

/** `POST /v1/text` as server-sent events. The last, `done`, holds what the plain route would have answered. */
export async function streamText(c: Context, caller: Caller, input: object): Promise<Response> {
  const request = parseInput(translateText.input, input);
  const answers = translations({ ...caller, signal: c.req.raw.signal }, { wait: true, ...request });
  // Before the stream begins, so that a wrong request gets its own status.
  let next = await answers.next();
  c.header('X-Accel-Buffering', 'no');
  return streamSSE(c, async (stream) => {
    const send = (event: string, data: unknown) => stream.writeSSE({ event, data: JSON.stringify(data) });
    const sent = new Set<number>();
    let last: Translated | undefined;
    try {
      for (; !next.done && !stream.aborted; next = await answers.next()) {
        last = next.value;
        for (const [event, data] of newsIn(next.value, sent)) await send(event, data);
      }
      await send('done', last);
    } catch (thrown) {
      const { status, ...error } = httpFailure(thrown);
      // The request has been answered already, so its line in the log has no cause.
      if (status === 500) reportProblem(`A stream of translations failed: ${messageOf(thrown)}`);
      await send('error', { error });
    }
  });
}
