export { type App, type AppControl, createApp } from './host.ts';
export { APP_EVENTS, APP_PERMISSIONS, WEBHOOK_PATH } from './permissions.ts';
export { APP_NOTE, type AppSettings, allowedOwners, githubApiUrl, loadAppSettings } from './settings.ts';
