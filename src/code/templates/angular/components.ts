import { posix } from 'node:path';
import type { CodeFile } from '../../syntax/file.ts';
import type { Node } from '../../syntax/node.ts';
import type { Parse } from '../../syntax/parser.ts';
import { argumentsOf, calleeOf, propertyOf, stringOf } from '../../syntax/script.ts';
import { codeStyleOf } from '../../wrap/code-style.ts';
import { type Edit, insertion } from '../../wrap/edits.ts';
import { Imports } from '../../wrap/imports.ts';
import type { WriteOptions } from '../language.ts';

/** The settings of each class that has this decorator. */
export const decorated = (root: Node, name: string): Node[] =>
  root
    .all('decorator')
    .flatMap(({ children: [call] }) => (call && calleeOf(call) === name && argumentsOf(call)[0]) || []);

const classOf = (settings: Node) => {
  const owner = settings.ancestors.find((each) => each.is('class_declaration', 'export_statement'));
  return (owner?.field('declaration') ?? owner)?.field('name')?.text;
};

function pipeOf({ strategy, files }: WriteOptions, isModule: boolean) {
  const has = (text: string) => files.some((file) => file.text.includes(text));
  // The modules work in every version of the libraries, and the pipes alone only in later ones.
  if (strategy === 'transloco')
    return { name: 'TranslocoModule', from: has('@ngneat/transloco') ? '@ngneat/transloco' : '@jsverse/transloco' };
  return {
    name: isModule || has('TranslateModule') ? 'TranslateModule' : 'TranslatePipe',
    from: '@ngx-translate/core',
  };
}

function changedComponents(path: string, root: Node, changed: ReadonlySet<string>): Node[] {
  return decorated(root, 'Component').filter((settings) => {
    const url = stringOf(propertyOf(settings, 'templateUrl'));
    return url === undefined
      ? changed.has(path) && /\| (?:translate|transloco)\b/.test(settings.text)
      : changed.has(posix.join(posix.dirname(path), url));
  });
}

/** Gives the pipe to each component whose template has gained it, or to the module that declares the component. */
export function importPipe(
  { path, text }: CodeFile,
  changed: ReadonlySet<string>,
  parse: Parse,
  options: WriteOptions,
): Edit[] {
  if (options.strategy === 'angular-i18n' || !/@(?:Component|NgModule)\b/.test(text)) return [];
  const root = parse('TypeScript', text);
  const declares = (source: string, name = '') =>
    source.includes('@NgModule') && new RegExp(`declarations:\\s*\\[[^\\]]*\\b${name}\\b`).test(source);
  const isStandalone = (settings: Node) =>
    propertyOf(settings, 'standalone')?.text !== 'false' &&
    !options.files.some((file) => declares(file.text, classOf(settings)));
  const declared = decorated(root, 'NgModule').filter((settings) =>
    options.files.some((file) => {
      const names = [...file.text.matchAll(/@Component\b[\s\S]*?\bclass (\w+)/g)].map(([, name]) => name);
      if (!names.some((name) => declares(`@NgModule${settings.text}`, name))) return false;
      return changed.has(file.path) || changedComponents(file.path, parse('TypeScript', file.text), changed).length > 0;
    }),
  );
  const imports = new Imports(root, codeStyleOf(text, root));
  const edits = [...changedComponents(path, root, changed).filter(isStandalone), ...declared].flatMap((settings) => {
    const [list, first] = [propertyOf(settings, 'imports'), settings.children[0]];
    if (!first || /\bTransl(?:ate|oco)(?:Pipe|Module)\b/.test(list?.text ?? '')) return [];
    const name = imports.use(pipeOf(options, declared.includes(settings)), settings);
    if (!list)
      return insertion(first.start, `imports: [${name}],${/\s*$/.exec(text.slice(settings.start, first.start))?.[0]}`);
    if (!list.is('array'))
      return {
        start: list.start,
        end: list.end,
        text: list.is('shorthand_property_identifier')
          ? `imports: [...imports, ${name}]`
          : `[...${list.text}, ${name}]`,
      };
    const last = list.children.at(-1);
    return insertion(last?.end ?? list.start + 1, last ? `, ${name}` : name);
  });
  return [...imports.edits(), ...edits];
}
