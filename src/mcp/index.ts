export { createEndpoint } from './http.ts';
export { checkOrigin } from './origin.ts';
export { serveStdio } from './stdio.ts';
export { parseToolsets } from './toolsets.ts';
