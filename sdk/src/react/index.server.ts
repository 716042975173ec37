export { T } from './from-server.tsx';
export * from './index.ts';
