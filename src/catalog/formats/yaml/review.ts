import { isAlias, isMap, isScalar, isSeq, parseAllDocuments } from 'yaml';
import type { Limits } from '../../limits.ts';
import type { Range } from '../splices.ts';
import { indentBefore, lineStart } from '../text.ts';
import type { Node, Tree } from '../tree/nodes.ts';
import { yamlEvents } from './events.ts';
import { parseYaml } from './parse.ts';

/** The changed members with their neighbours and parents. The `yaml` library is slow, so it gets only these. */
function excerpt({ text, top }: Tree, changes: readonly Range[]): string {
  let result = '';
  let copied = 0;
  let next = 0;
  const visit = (node: Node) => {
    if ((node.kind !== 'map' && node.kind !== 'list') || node.flow) return;
    for (const [index, member] of node.members.entries()) {
      const following = node.members[index + 1];
      const from = node.members[index - 1]?.value.end ?? lineStart(text, member.start);
      while ((changes[next]?.end ?? from) < from) next++;
      const isNear = (changes[next]?.start ?? Number.POSITIVE_INFINITY) <= (following?.start ?? member.value.end);
      if (isNear || !following || indentBefore(text, member.start) === undefined) {
        visit(member.value);
      } else {
        result += text.slice(copied, member.start);
        copied = following.start;
      }
    }
  };
  visit(top.value);
  return result + text.slice(copied);
}

function agrees(ours: Node, theirs: unknown): boolean {
  if (ours.kind === 'alias') return isAlias(theirs) && theirs.source === ours.name;
  if (ours.kind === 'scalar') return !ours.isText || (isScalar(theirs) && theirs.value === ours.value);
  const { members } = ours;
  if (!(isMap(theirs) || isSeq(theirs)) || theirs.items.length !== members.length) return false;
  if (isSeq(theirs)) return ours.kind === 'list' && members.every(({ value }, at) => agrees(value, theirs.items[at]));
  return members.every(({ name, value }, at) => {
    const pair = theirs.items[at];
    return (
      (!isScalar(pair?.key) || pair.key.source === name || pair.key.source === `:${name}`) && agrees(value, pair?.value)
    );
  });
}

/** Whether an independent parser reads the changed parts of a file as ours does. */
export function reviewYaml(tree: Tree, changes: readonly Range[], limits: Limits): boolean {
  const { standard } = yamlEvents(tree.hasAliases ? tree.text : excerpt(tree, changes), limits);
  // `yaml` does not take a lone CR for the line break that it is.
  const text = standard.replace(/\r(?!\n)/g, '\n');
  const documents = parseAllDocuments(text, { schema: 'core', uniqueKeys: false, prettyErrors: false });
  const { value } = parseYaml(standard, limits).top;
  return (
    documents.every(({ errors }) => errors.length === 0) && documents.some(({ contents }) => agrees(value, contents))
  );
}
