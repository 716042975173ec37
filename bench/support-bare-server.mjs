// The floor for the delivery benchmark: it sends its parent's bytes to whoever asks.
import { createServer } from 'node:http';

process.once('message', ({ headers, body }) => {
  const server = createServer((_, response) => response.writeHead(200, headers).end(body));
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));
});
