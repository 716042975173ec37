import { createHmac, randomUUID } from 'node:crypto';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { repositoryJson, userJson } from './json-accounts.js';
import { nodeId, timestamp } from './world.js';

export function enqueue(world, name, sender, payload) {
  const snapshot = JSON.parse(JSON.stringify({ ...payload, sender: userJson(world, sender) }));
  const event = { id: randomUUID(), name, payload: snapshot };
  world.events.push(event);
  world.queue.push(event);
  world.onEvent?.();
}

/** Queues a repository's event if the App is there to hear it. `payload` is called only then. */
export function emit(world, repo, name, sender, payload) {
  const installation = world.installationOf(repo);
  // An App that may write checks gets their events without subscribing.
  const implied = name.startsWith('check_') && installation?.permissions.checks === 'write';
  if (!installation || installation.suspendedAt || !(implied || world.app.events.includes(name))) return;
  enqueue(world, name, sender, {
    repository: repositoryJson(world, repo),
    installation: { id: installation.id, node_id: nodeId('I', installation.id) },
    ...payload(),
  });
}

/** As on GitHub, a failed delivery is not tried again. Its status is 0 when there was no answer in 10 seconds. */
async function send({ app }, url, event) {
  const body = JSON.stringify(event.payload);
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'GitHub-Hookshot/stand-in',
    'x-github-event': event.name,
    'x-github-delivery': event.id,
    'x-github-hook-installation-target-type': 'integration',
    'x-github-hook-installation-target-id': String(app.id),
    'x-hub-signature-256': `sha256=${createHmac('sha256', app.webhookSecret).update(body).digest('hex')}`,
  };
  // People's acts block the event loop. A turn of it notices the idle connections that closed meanwhile.
  await sleep(1);
  await setImmediate();
  const start = performance.now();
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers,
      body,
      redirect: 'manual',
      signal: AbortSignal.timeout(10_000),
    });
    await response.arrayBuffer();
    return { event, status: response.status, ms: performance.now() - start };
  } catch (error) {
    return { event, status: 0, ms: performance.now() - start, error };
  }
}

export function deliveries(world) {
  let underWay = Promise.resolve();
  const takeEvents = () => world.queue.splice(0);
  async function deliver(url, events = takeEvents()) {
    const results = [];
    for (const event of events) {
      const result = await send(world, url, event);
      const status = result.status === 202 ? 'OK' : `Invalid HTTP Response: ${result.status}`;
      world.deliveries.unshift({ event: event.name, delivered_at: timestamp(), status, status_code: result.status });
      results.push(result);
    }
    return results;
  }
  return {
    takeEvents,
    deliver,
    autoDeliver(url) {
      world.onEvent = () => {
        underWay = underWay.then(() => deliver(url));
      };
      world.onEvent();
    },
    async delivered() {
      for (let last; last !== underWay; await last) last = underWay;
    },
  };
}
