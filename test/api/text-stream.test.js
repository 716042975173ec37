import { expect, onTestFinished, test, vi } from 'vitest';
import { createApi } from '../../src/api/app.ts';
import { startService } from '../support/service.js';

test('a fault after a stream has begun ends it with an event, and its cause goes only to the log', async () => {
  const { store, project } = await startService();
  const api = await project();
  for (const name of ['en:prod', 'fr:prod']) await api.post('/v1/profiles', { name });
  const own = store.project(api.id);
  const texts = {
    ...own.texts,
    // The new text is stored before the stream begins, and each read after that fails.
    put: (rows) => own.texts.put(rows).then(() => (texts.find = () => Promise.reject(new Error('The disk is gone')))),
  };
  const app = createApi({ store: { ...store, project: () => ({ ...own, texts }) }, env: {}, loopOf: async () => {} });
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());

  const response = await app.request('/v1/text', {
    method: 'POST',
    headers: { authorization: `Bearer ${api.token}`, accept: 'text/event-stream' },
    body: JSON.stringify({ profile: 'fr:prod', texts: ['New'] }),
  });
  expect(await response.text()).toBe(
    'event: error\ndata: {"error":{"code":"internal","message":"The server failed. Its log has the cause."}}\n\n',
  );
  expect(logged).toHaveBeenCalledWith('error: A stream of translations failed: The disk is gone');
});
