export const EVENT_STREAM = 'text/event-stream';

export const eventOf = (name: string, data: unknown): string => `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;

export interface TranslatedText {
  text: string;
  /** `pending` has the source as its text. */
  state: 'live' | 'draft' | 'pending';
}

/** One text of a request, by its place in that request. */
export interface IndexedText extends TranslatedText {
  index: number;
}

interface Reply {
  texts?: TranslatedText[];
  html?: string;
  notice?: string;
  error?: { message: string };
}

/** The JSON of a good answer. Throws the service's own words for any other. */
export async function replyOf(response: Response): Promise<Reply> {
  const reply: Reply | undefined = await response.json().catch(() => undefined);
  if (response.ok && (Array.isArray(reply?.texts) || typeof reply?.html === 'string')) return reply;
  throw new Error(reply?.error?.message ?? `${response.url} gave no translations, with the status ${response.status}.`);
}

async function* eventsIn(body: ReadableStream<BufferSource>): AsyncGenerator<[name: string, data: unknown]> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      const events = (rest + read.value).split('\n\n');
      rest = events.pop() ?? '';
      for (const event of events) {
        const [, name, data] = /^event: (\w+)\ndata: ([^\n]*)$/.exec(event) ?? [];
        if (name && data) yield [name, JSON.parse(data)];
      }
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** The translations in an answer as they arrive, whether or not it is a stream. */
export async function* textsIn(response: Response, onNotice?: (notice: string) => void): AsyncGenerator<IndexedText> {
  if (!response.ok || !response.body || !response.headers.get('content-type')?.startsWith(EVENT_STREAM)) {
    const { texts = [], notice } = await replyOf(response);
    if (notice) onNotice?.(notice);
    return yield* texts.flatMap((text, index) => (text.state === 'pending' ? [] : { index, ...text }));
  }
  for await (const [name, data] of eventsIn(response.body)) {
    const { notice, error } = data as Reply;
    if (error) throw new Error(error.message);
    if (notice) onNotice?.(notice);
    if (name === 'text') yield data as IndexedText;
    if (name === 'done') return;
  }
  throw new Error('The stream of translations was cut off.');
}
