import { Hono } from 'hono';
import type { Service } from '../access/service.ts';
import type { AppControl } from '../app/index.ts';
import { UserError } from '../catalog/errors.ts';
import { guards, keepsOpener } from './access/guards.ts';
import { loginRoutes } from './access/login.tsx';
import { signedIn } from './access/session.ts';
import { setupRoutes } from './access/setup.tsx';
import { signInRoutes } from './access/sign-in.tsx';
import { assetRoutes } from './assets.ts';
import { pageRequestOf } from './page-request.ts';
import { errorPage } from './pages/error.tsx';
import { projectsPage } from './pages/projects.tsx';
import { PROJECT_ROUTES } from './routes.ts';

export { setupInvitation } from './access/setup.tsx';
export { localOnly } from './address.ts';

const PATHS = ['/', '/p/*', '/signin/*', '/signout', '/login/*', '/setup/*'];

/**
 * The dashboard's routes, to be added to the API's. `serve` gives its `github`, which turns on set-up and
 * sign-in with GitHub, and logs `setupInvitation`.
 */
export function createWeb(service: Service, github?: AppControl): Hono {
  const app = new Hono();
  const dashboard = { service, github };
  app.use('/p/:project/editor/string', keepsOpener);
  for (const path of PATHS) app.use(path, ...guards(service.env, path === '/setup/*'));
  app.route('/', assetRoutes());
  app.route('/', signInRoutes(dashboard));
  app.route('/', loginRoutes(dashboard));
  if (github) app.route('/', setupRoutes(service, github));
  app.get('/', signedIn(dashboard, projectsPage));
  for (const [method, path, page, scope = 'read'] of PROJECT_ROUTES) {
    app.on(
      method,
      `/p/:project${path}`,
      signedIn(dashboard, async (c, person) => page(await pageRequestOf(c, service, person, scope))),
    );
  }
  app.all('/p/*', () => {
    throw new UserError('not_found', 'There is no such page.');
  });
  app.onError(errorPage);
  return app;
}
