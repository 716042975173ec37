import { type Node, oncePerNode } from './node.ts';
import { FUNCTIONS } from './script.ts';

export interface Binding {
  /** The name where it is declared. */
  site: Node;
  /** The declarator, import statement or function that declares it, or else the pattern of a parameter. */
  holder: Node;
}

const NAMES = ['identifier', 'shorthand_property_identifier_pattern'];

function sitesIn(pattern: Node | undefined): Node[] {
  if (!pattern) return [];
  if (pattern.is(...NAMES)) return [pattern];
  if (pattern.is('import_specifier')) return sitesIn(pattern.field('alias') ?? pattern.field('name'));
  if (pattern.is('pair_pattern')) return sitesIn(pattern.field('value'));
  if (pattern.is('required_parameter', 'optional_parameter')) return sitesIn(pattern.field('pattern'));
  if (pattern.is('assignment_pattern', 'object_assignment_pattern')) return sitesIn(pattern.field('left'));
  return pattern.children.flatMap(sitesIn);
}

const bindingsOf = (holder: Node | undefined, pattern = holder): Binding[] =>
  holder ? sitesIn(pattern).map((site) => ({ site, holder })) : [];

function declaredBy(statement: Node): Binding[] {
  if (statement.is('export_statement')) return statement.children.flatMap(declaredBy);
  if (statement.is('lexical_declaration', 'variable_declaration')) {
    return statement.children.flatMap((declarator) => bindingsOf(declarator, declarator.field('name')));
  }
  const [first] = statement.is('import_statement', 'function_declaration') ? statement.children : [];
  return first?.is('import_clause', 'identifier') ? bindingsOf(statement, first) : [];
}

function declaredIn(scope: Node): Binding[] {
  if (scope.is(...FUNCTIONS, 'catch_clause')) return bindingsOf(scope.field('parameters') ?? scope.field('parameter'));
  if (scope.is('for_in_statement')) return bindingsOf(scope.field('left'));
  return scope.is('program', 'statement_block', 'for_statement', 'switch_case')
    ? scope.children.flatMap(declaredBy)
    : [];
}

export const bindingsIn = oncePerNode(declaredIn);

/** What `name` means where `from` stands. */
export function resolve(name: string, from: Node): Binding | undefined {
  for (const scope of from.ancestors) {
    const binding = bindingsIn(scope).find(({ site }) => site.text === name);
    if (binding) return binding;
  }
  return undefined;
}

/** The value of a name that is declared as `const name = value`. */
export function constantOf(name: Node): Node | undefined {
  const binding = name.is('identifier', 'shorthand_property_identifier') ? resolve(name.text, name) : undefined;
  const isPlain = binding?.holder.is('variable_declarator') && binding.site.parent === binding.holder;
  return isPlain && binding?.holder.parent?.text.startsWith('const') ? binding.holder.field('value') : undefined;
}

/** Where the name that is declared at `site` is used. */
export function usesOf(site: Node): Node[] {
  const scope = site.ancestors.find((each) => bindingsIn(each).some((binding) => binding.site === site));
  return (scope ? namesIn(scope) : []).filter(
    (use) => use !== site && use.text === site.text && resolve(use.text, use)?.site === site,
  );
}

/** Every name that is declared or used in or below `node`. */
export const namesIn = (node: Node): Node[] => node.all(...NAMES, 'shorthand_property_identifier');
