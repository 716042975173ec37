import { Hono } from 'hono';
import { assertAllowed } from '../access/caller.ts';
import { authenticate, type Service } from '../access/service.ts';
import { type Admit, bearerToken } from './admit.ts';

/** MCP over Streamable HTTP. Its code is loaded by the first request, so that the service starts without it. */
export function mcpRoutes(service: Service, admit: Admit) {
  const load = async () => {
    const { checkOrigin, createEndpoint } = await import('../mcp/index.ts');
    return { checkOrigin, endpoint: createEndpoint(service.closing) };
  };
  let loading: ReturnType<typeof load> | undefined;
  return new Hono().all('/mcp', async (c) => {
    loading ??= load();
    const { checkOrigin, endpoint } = await loading;
    const address = checkOrigin(c.req.raw, service.env);
    const [caller, token] = [await admit(c), bearerToken(c)];
    assertAllowed(caller, 'MCP', 'read', {});
    return endpoint(c.req.raw, { caller, address, authenticate: () => authenticate(service, token) });
  });
}
