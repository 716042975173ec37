const NEVER = /^(?:node_modules|__tests__|__mocks__|__fixtures__|site-packages|venv|\..+)$/;
const NOT_THE_APP = /^(?:tests?|specs?|e2e|cypress|fixtures|dist|build|out|vendor|coverage|tmp|storybook-static)$/;
const ROUTES = /^(?:app|pages|routes|views)$/;
const NOT_SHIPPED =
  /\.(?:test|spec|cy|stories|d|min)\.\w+$|_(?:test|spec)\.(?:rb|py)$|(?:^|\/)(?:tests|test_\w+|conftest)\.py$/;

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

const GENERATED_PATH = /(?:^|\/)(?:_*generated_*|paraglide)\/|\.generated\.\w+$/;
const GENERATED_MARK =
  /^\s*(?:\/[/*]|\*|#|<!--|<%#|\{#).*(?:@generated|\bauto-?generated\b|\b(?:automatically|code|file (?:is|was)) generated\b|\bdo not (?:edit|modify) (?:this file|it|manually|by hand))/im;

/** A change to such a file is lost when its tool next runs. */
export const isGenerated = ({ path, text }: { path: string; text: string }): boolean =>
  GENERATED_PATH.test(path) || GENERATED_MARK.test(text.slice(0, 600));

const OTHER_CODE =
  /\.(?:astro|blade\.php|php|twig|html?|haml|slim|erb|rb|py|jinja2?|j2|hbs|ejs|pug|njk|liquid|mdx|go|java|kt|swift|dart|cs|cshtml|razor|exs?|heex|rs|elm)$/;

/** How many of these files there are of each type that may hold an app's text. */
export function countTypes(paths: readonly string[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const type of paths.flatMap((path) => OTHER_CODE.exec(path)?.[0] ?? [])) counts[type] = (counts[type] ?? 0) + 1;
  return counts;
}

/** A build's settings and scripts have no text for the app's users. */
export const isTooling = (path: string): boolean => /\.config\.\w+$|^(?:scripts|bin|public)\//.test(path);
