import { deleteKeys, upsertKeys } from './bulk.ts';
import { createChunk, listChunks } from './chunks.ts';
import { listConflicts, resolveConflict } from './conflicts.ts';
import { coverage } from './coverage.ts';
import { declineDraft, submitDraft, translateDraft, updateDraftKey, updateDraftKeys } from './draft-actions.ts';
import { prepareTranslation, recordTranslations } from './draft-remote.ts';
import { createDraft, deleteDraft, getDraft, listDrafts } from './drafts.ts';
import { explainKey } from './explain.ts';
import { exportProfile } from './export-profile.ts';
import { listGaps } from './gaps.ts';
import { listKeys } from './key-list.ts';
import { createKey, deleteKey, getKey, keyHistory, updateKey } from './keys.ts';
import type { Operation } from './operation.ts';
import { overview } from './overview.ts';
import { createProfile, deleteProfile, getProfile, listProfiles } from './profiles.ts';
import { diffRelease } from './release-diff.ts';
import { listReleases, publish, rollback } from './releases.ts';
import { retranslate } from './retranslate.ts';
import { searchKeys } from './search.ts';
import { checkStrings, saveStrings } from './string-edit.ts';
import { listStrings } from './string-list.ts';
import { listSyncs, sync } from './sync.ts';
import { createToken, deleteToken, listTokens } from './tokens.ts';
import { getUploads, recordProposal, uploadFiles } from './uploads.ts';
import { usage } from './usage.ts';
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
