import { deleteKeys, upsertKeys } from './bulk.ts';
import { listConflicts, resolveConflict } from './conflicts.ts';
import { prepareTranslation, recordTranslations } from './draft-remote.ts';
import {
  createDraft,
  declineDraft,
  deleteDraft,
  getDraft,
  listDrafts,
  submitDraft,
  translateDraft,
  updateDraftKey,
  updateDraftKeys,
} from './drafts.ts';
import { explainKey } from './explain.ts';
import { listGaps } from './gaps.ts';
import { createKey, deleteKey, getKey, keyHistory, listKeys, updateKey } from './keys.ts';
import type { Operation } from './operation.ts';
import { coverage, overview, usage } from './overview.ts';
import {
  createChunk,
  createProfile,
  deleteProfile,
  exportProfile,
  getProfile,
  listChunks,
  listProfiles,
} from './profiles.ts';
import { diffRelease, listReleases, publish, rollback } from './releases.ts';
import { searchKeys } from './search.ts';
import { checkStrings, listStrings, saveStrings } from './strings.ts';
import { listSyncs, retranslate, sync } from './sync.ts';
import { createToken, deleteToken, listTokens } from './tokens.ts';
import { getUploads, recordProposal, uploadFiles } from './uploads.ts';
import { whoami } from './whoami.ts';

/** Every operation on a project. Routes match in this order, so `keys/bulk` comes before `keys/{key}`. */
export const OPERATIONS: readonly Operation[] = [
  listProfiles,
  createProfile,
  getProfile,
  deleteProfile,
  exportProfile,
  listChunks,
  createChunk,
  upsertKeys,
  deleteKeys,
  listKeys,
  createKey,
  getKey,
  updateKey,
  deleteKey,
  keyHistory,
  explainKey,
  searchKeys,
  listGaps,
  listStrings,
  checkStrings,
  saveStrings,
  overview,
  coverage,
  listDrafts,
  createDraft,
  getDraft,
  deleteDraft,
  updateDraftKey,
  updateDraftKeys,
  translateDraft,
  prepareTranslation,
  recordTranslations,
  submitDraft,
  declineDraft,
  retranslate,
  sync,
  listSyncs,
  getUploads,
  uploadFiles,
  recordProposal,
  listConflicts,
  resolveConflict,
  publish,
  listReleases,
  diffRelease,
  rollback,
  usage,
  whoami,
  listTokens,
  createToken,
  deleteToken,
];
