import { type MessageFormatElement, TYPE } from '@formatjs/icu-messageformat-parser';
import { isKeylessUnit, splitKeyless } from '../../catalog/keyless.ts';
import { sourceOf } from '../../catalog/messages/source.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { SourceCatalog } from '../../catalog/report/files.ts';
import { parseIcu } from '../../catalog/syntaxes/icu/parse.ts';

export const TYPES_HEADER = '// Written by `localeops types`. Run it again after the source file changes.';

/** Each variable's type. */
type Shape = Map<string, string>;

const ANY_VALUE = 'unknown';
const TYPES: Partial<Record<TYPE, string>> = {
  [TYPE.number]: 'number',
  [TYPE.plural]: 'number',
  [TYPE.date]: 'Date | number',
  [TYPE.time]: 'Date | number',
};

function addIcu(elements: readonly MessageFormatElement[], shape: Shape): Shape {
  for (const element of elements) {
    if (element.type === TYPE.literal || element.type === TYPE.pound) continue;
    if (element.type === TYPE.tag) addIcu(element.children, shape);
    else shape.set(element.value, TYPES[element.type] ?? shape.get(element.value) ?? ANY_VALUE);
    if ('options' in element) for (const { value } of Object.values(element.options)) addIcu(value, shape);
  }
  return shape;
}

function shapeOf(unit: Unit): Shape {
  const { names, syntax } = sourceOf(unit);
  const { elements, fault } = parseIcu(unit.text);
  const isIcu = unit.syntax === 'icu' || (unit.syntax === 'plain' && 'plurals' in syntax.read(unit.text));
  if (isIcu && !fault && unit.kind === 'single') return addIcu(elements, new Map());
  // `user.name` is read from `user`. Values that go by position, or whose names have any case, are not checked.
  const roots = [...names].flatMap((name) => /^[%{\s.]*([A-Za-z_]\w*)(?:$|[.%}\s])/.exec(name)?.[1] ?? []);
  const isChecked = /^(?:i18next|rails|vue|plain|polyglot|laravel)$/.test(unit.syntax);
  const shape: Shape = new Map(isChecked ? roots.map((name) => [name, ANY_VALUE]) : []);
  return unit.kind === 'single' ? shape : shape.set('count', 'number');
}

/** The names under which `t` finds a unit. */
function namesOf(unit: Unit): string[] {
  if (isKeylessUnit(unit)) return [splitKeyless(unit.id).message];
  return unit.plural && unit.kind !== 'single' ? [unit.plural.base.replace(/_ordinal$/, '')] : [unit.id];
}

const literal = (text: string) => JSON.stringify(text);

/** A declaration file that gives the SDK's `t` and `<T>` the source's keys and each one's variables. */
export function renderTypes(sources: readonly SourceCatalog[]): { text: string; keys: number } {
  const shapes = new Map(
    sources.flatMap(({ index }) =>
      index.units.flatMap((unit) => namesOf(unit).map((name) => [name, shapeOf(unit)] as const)),
    ),
  );
  const lines = [...shapes].map(([key, shape]) => {
    const members = [...shape].map(([name, type]) => `${/^[A-Za-z_]\w*$/.test(name) ? name : literal(name)}: ${type}`);
    return `    ${literal(key)}: ${members.length > 0 ? `{ ${members.join('; ')} }` : 'object'};\n`;
  });
  const text = `${TYPES_HEADER}\nexport {};\n\ndeclare global {\n  interface LocaleOpsMessages {\n${lines.join('')}  }\n}\n`;
  return { text, keys: shapes.size };
}
