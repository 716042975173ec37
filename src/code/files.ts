const NEVER = /^(?:node_modules|__tests__|__mocks__|__fixtures__|\..+)$/;
const NOT_THE_APP = /^(?:tests?|specs?|e2e|cypress|fixtures|dist|build|out|vendor|coverage|tmp|storybook-static)$/;
const ROUTES = /^(?:app|pages|routes|views)$/;
const NOT_SHIPPED = /\.(?:test|spec|cy|stories|d|min)\.\w+$|_(?:test|spec)\.rb$/;

/** Whether a file is the app's own, and not a test, a dependency or build output. A route may be named `build`. */
export function isAppFile(path: string): boolean {
  const folders = path.split('/').slice(0, -1);
  const routed = folders.findIndex((name) => ROUTES.test(name));
  const above = routed < 0 ? folders : folders.slice(0, routed);
  return (
    !NOT_SHIPPED.test(path) &&
    !folders.some((name) => NEVER.test(name)) &&
    !above.some((name) => NOT_THE_APP.test(name))
  );
}

/** A build's settings and scripts have no text for the app's users. */
export const isTooling = (path: string): boolean => /\.config\.\w+$|^(?:scripts|bin|public)\//.test(path);
