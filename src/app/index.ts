export { APP_EVENTS, APP_PERMISSIONS, WEBHOOK_PATH } from './permissions.ts';
export { APP_NOTE, type AppSettings, allowedOwners, githubApiUrl, loadAppSettings } from './settings.ts';

/** The server's GitHub App, whether or not it is set up yet. `serve` makes it, and hands it to the dashboard. */
export interface AppControl {
  /** Loads the settings, and starts the App if there are any and it is not running. Says whether it runs. */
  start(): Promise<boolean>;
}
