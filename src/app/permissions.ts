/** Adding one later needs the consent of every owner who installed the App. */
export const APP_PERMISSIONS = [
  { name: 'metadata', access: 'read', reason: 'Follow renames and transfers, and see who has write access.' },
  { name: 'contents', access: 'write', reason: 'Read locale files, and commit to the `localeops/…` branches.' },
  { name: 'pull_requests', access: 'write', reason: 'Open and update its pull requests, and answer commands.' },
  { name: 'checks', access: 'write', reason: 'Report findings on pull requests, and releases on commits.' },
  { name: 'issues', access: 'read', reason: 'Receive `/localeops` comments, which GitHub sends as issue events.' },
  { name: 'merge_queues', access: 'read', reason: 'Check merge groups, so that a required check never blocks one.' },
] as const;

/** The events to subscribe to. GitHub sends `installation` and `installation_repositories` to every App. */
export const APP_EVENTS = [
  'push',
  'pull_request',
  'merge_group',
  'issue_comment',
  'check_run',
  'check_suite',
  'repository',
] as const;

export const WEBHOOK_PATH = '/api/github/webhooks';
