import type { Time } from './time.ts';

export interface Project {
  id: string;
  name: string;
  /** The GitHub repository that it is bound to. */
  repoId: number | null;
  createdAt: Time;
}

/** A repository that the GitHub App is or was installed on, as last seen. */
export interface RepositoryLink {
  repoId: number;
  /** Stored before the project is created. Null while the repository's project is one that the App did not make. */
  projectId: string | null;
  installationId: number;
  /** The account that the project belongs to. A login can change, or pass to someone else. */
  ownerId: number;
  owner: string;
  name: string;
  /** Its page on GitHub. */
  url: string;
  /** `refused`: its owner may not use this service. */
  status: 'active' | 'suspended' | 'removed' | 'refused';
}

export const SCOPES = ['runtime', 'read', 'write', 'publish', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

export interface Credential {
  id: string;
  projectId: string;
  kind: 'token' | 'public_key';
  name: string;
  /** A token's hash, or the public key itself. */
  lookup: string;
  scopes: Scope[];
  createdAt: Time;
}

/** A small JSON value that a door keeps. Its reader checks its shape. */
export interface Note {
  name: string;
  value: unknown;
  /** After this it is gone. */
  expiresAt: Time | null;
}

/** A file that a client sent, by Git's id for it. */
export interface Upload {
  blob: string;
  content: Uint8Array;
}

export interface Usage {
  /** Such as `2026-01`, in UTC. */
  month: string;
  kind: 'model_input' | 'model_output' | 'delivery';
  /** The model, or the chunk. */
  name: string;
  count: number;
}
