import { builtConfig } from './built.ts';
import { type AppMiddleware, localeMiddleware } from './middleware.ts';

/** The proxy of an app that uses `withLocaleOps`, around the app's own. */
export const localeProxy = (app?: AppMiddleware) => localeMiddleware(builtConfig(), app);

export const proxy = localeProxy();
