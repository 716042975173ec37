import * as bulk from './bulk.ts';
import * as conflicts from './conflicts.ts';
import * as draftRemote from './draft-remote.ts';
import * as drafts from './drafts.ts';
import * as explain from './explain.ts';
import { FLAG_OPERATIONS } from './flags/index.ts';
import * as gaps from './gaps.ts';
import * as history from './history.ts';
import * as keys from './keys.ts';
import * as locales from './locales.ts';
import type { Operation } from './operation.ts';
import * as overview from './overview.ts';
import * as plan from './plan.ts';
import * as profiles from './profiles.ts';
import * as releases from './releases.ts';
import * as results from './results.ts';
import * as rules from './rules.ts';
import * as search from './search.ts';
import * as sites from './sites.ts';
import * as strings from './strings.ts';
import * as sync from './sync.ts';
import * as texts from './texts.ts';
import * as tokens from './tokens.ts';
import * as uploads from './uploads.ts';
import * as whoami from './whoami.ts';

const isOperation = (value: unknown): value is Operation =>
  typeof value === 'object' && value !== null && 'route' in value;

/** Every operation that these files export. Routes match in the files' order, so `keys/bulk` precedes `keys/{key}`. */
export const OPERATIONS: readonly Operation[] = [
  profiles,
  locales,
  bulk,
  keys,
  history,
  rules,
  explain,
  search,
  gaps,
  strings,
  overview,
  plan,
  drafts,
  draftRemote,
  sync,
  uploads,
  conflicts,
  releases,
  results,
  FLAG_OPERATIONS,
  texts,
  sites,
  whoami,
  tokens,
].flatMap((file) => Object.values<unknown>(file).filter(isOperation));
