// The one schema, in SQLite's terms. PostgreSQL's is derived from it.
export * from './loop.ts';
export { credentials, links, notes, projects, serverNotes, usage } from './server.ts';
export * from './strings.ts';
export * from './texts.ts';
