// `node scripts/layers.mjs [ROOT]` fails on an import that points up the layers, goes around a door's entry file, or
// makes a cycle. Imports of types and dynamic imports count like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const DOORS = ['cli', 'action', 'mcp', 'app', 'api', 'web'].map((name) => `src/${name}`);
const BELOW =
  'client operations delivery access doctor hosted sync flags github git translate code monitor store catalog';
/** From the top down. The SDK is last because it is published alone, so it may import nothing from `src`. */
const LAYERS = [DOORS, ...BELOW.split(' ').map((name) => [`src/${name}`]), ['sdk/src']];

const IMPORT = /(?:^(?:import|export)\b[^;'"`]*?\bfrom |^import |\bimport\(\s*)'(\.[^'?]*)/gm;

const folderOf = (path) => path.split('/', 2).join('/');
const depthOf = (path) => LAYERS.findIndex((folders) => folders.includes(folderOf(path)));

/** Each source file, with the source files that it imports and the line of each import. */
function readImports(root) {
  const paths = ['src', 'sdk/src']
    .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => join(top, path)))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.tsx?$/.test(path));
  const known = new Set(paths);
  const resolve = (path) =>
    [path, path.replace(/(\.js)?$/, '.ts'), path.replace(/(\.js)?$/, '.tsx')].find((each) => known.has(each));
  const importsOf = (path) => {
    const text = readFileSync(join(root, path), 'utf8');
    return [...text.matchAll(IMPORT)].flatMap((match) => {
      const to = resolve(posix.join(posix.dirname(path), match[1]));
      return to ? { to, line: text.slice(0, match.index).split('\n').length } : [];
    });
  };
  return new Map(paths.sort().map((path) => [path, importsOf(path)]));
}

function faultOf(from, to) {
  const folder = folderOf(to);
  if (folder === folderOf(from) || depthOf(to) < 0) return undefined;
  if (depthOf(to) < depthOf(from)) return `imports ${to}, which is in a higher layer. Move what they share down.`;
  if (DOORS.includes(folder) && to !== `${folder}/index.ts`) {
    return `imports ${to}, which is inside another door. Go through ${folder}/index.ts.`;
  }
  return undefined;
}

function cyclesIn(imports) {
  const [cycles, trail, seen] = [[], [], new Set()];
  function visit(path) {
    seen.add(path);
    trail.push(path);
    for (const { to, line } of imports.get(path)) {
      const start = trail.indexOf(to);
      if (start >= 0) cycles.push(`${path}:${line}: closes a cycle: ${[...trail.slice(start), to].join(' → ')}`);
      else if (!seen.has(to)) visit(to);
    }
    trail.pop();
  }
  for (const path of imports.keys()) if (!seen.has(path)) visit(path);
  return cycles;
}

/** One line for each broken rule in the checkout at `root`. */
export function layerFaults(root) {
  const imports = readImports(root);
  const misplaced = [...imports].flatMap(([from, list]) => {
    if (depthOf(from) < 0) return `${from}: is in no layer. Move it, or add its folder to scripts/layers.mjs.`;
    return list.filter(({ to }) => faultOf(from, to)).map(({ to, line }) => `${from}:${line}: ${faultOf(from, to)}`);
  });
  return [...misplaced, ...cyclesIn(imports)];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const faults = layerFaults(process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url)));
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}
