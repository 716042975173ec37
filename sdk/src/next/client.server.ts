export { T } from '../react/from-server.tsx';
export * from './client.ts';
