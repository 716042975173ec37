export * from './records/drafts.ts';
export * from './records/environments.ts';
export * from './records/passes.ts';
export * from './records/projects.ts';
export * from './records/proposals.ts';
export * from './records/strings.ts';
export * from './records/time.ts';
