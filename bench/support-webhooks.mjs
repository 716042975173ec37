// Sends one signed event 50 times a second, without waiting for answers, and reports how long each took.
import { createHmac } from 'node:crypto';
import { once } from 'node:events';

const [{ webhook, secret, event }] = await once(process, 'message');
const body = JSON.stringify(event.payload);
const headers = {
  'content-type': 'application/json',
  'x-github-event': event.name,
  'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
};

async function send() {
  const start = performance.now();
  const response = await fetch(webhook, { method: 'POST', headers, body });
  if ((await response.json()).jobs !== 1) throw new Error(`The event was answered with ${response.status}.`);
  return performance.now() - start;
}

// The first request loads the HTTP client.
await send();
const sent = [];
const timer = setInterval(() => sent.push(send()), 20);
process.send('ready');
await once(process, 'message');
clearInterval(timer);
process.send(await Promise.all(sent), () => process.disconnect());
