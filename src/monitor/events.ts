export interface Quota {
  installationId: number;
  /** GitHub counts `core` and `graphql` apart. */
  resource: string;
  limit: number;
  remaining: number;
  resetAt: number;
}

export interface JobAttempt {
  jobId: string;
  /** Such as `repository:123`. */
  lane: string;
  kind: string;
  outcome: 'done' | 'delayed' | 'failed';
  /** From when the job was due. */
  waitedMs: number;
  ms: number;
}

export interface AnsweredRequest {
  requestId: string;
  /** GitHub's id for a webhook. */
  deliveryId: string | undefined;
  projectId: string | undefined;
  method: string;
  /** The pattern. A URL may hold a key's name, a search or a sign-in code. */
  route: string;
  status: number;
  ms: number;
  error: unknown;
}
