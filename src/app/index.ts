import type { Examined } from './doctor/diagnose.ts';

export { type App, type AppControl, createApp } from './host.ts';
export { APP_EVENTS, APP_PERMISSIONS, WEBHOOK_PATH } from './permissions.ts';
export { APP_NOTE, type AppSettings, allowedOwners, githubApiUrl, loadAppSettings } from './settings.ts';

/** Loaded when it is used, so that the server starts without GitHub's client. */
export const diagnoseApp = async (examined: Examined) => (await import('./doctor/diagnose.ts')).diagnoseApp(examined);
