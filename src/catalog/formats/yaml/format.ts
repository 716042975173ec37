import { columnOf, lineEnd } from '../text.ts';
import type { Observer, Quoting } from '../tree/edit/style.ts';
import { treeFormat } from '../tree/format.ts';
import { parseYaml } from './parse.ts';
import { reviewYaml } from './review.ts';
import { YamlSplicer } from './splice.ts';

function quotingAt(text: string, offset: number): Quoting {
  const code = text.charCodeAt(offset);
  return code === 34 ? 'double' : code === 39 ? 'single' : 'plain';
}

const observe: Observer = ({ text }, { name, start, lead, value }, { kind }, _owner, poll) => {
  // Hugo's ids are often plain beside quoted translations, and a root key such as "no" has to be quoted.
  if (value.kind === 'scalar' && value.isText && name !== 'id') {
    const quoting = quotingAt(text, value.start);
    poll.vote('values', quoting);
    if (quoting !== 'plain') poll.vote('quotes', quoting);
    if (kind === 'map') poll.vote('keys', quotingAt(text, start));
  } else if (kind === 'map' && 'members' in value && !value.flow && lineEnd(text, lead) < value.start) {
    const step = columnOf(text, value.start) - columnOf(text, start);
    poll.vote(value.kind === 'map' ? 'indent' : 'listIndent', ' '.repeat(Math.max(step, 0)));
  }
};

export const yaml = treeFormat({
  name: 'YAML',
  extensions: ['.yml', '.yaml'],
  parse: parseYaml,
  observe,
  blank: ({ eol }, source) => (source && /^---/m.test(source.text.slice(0, source.top.start)) ? `---${eol}` : ''),
  splicers: [true, false].map(
    (blocks) => (top, splices, style) => new YamlSplicer(splices, style, blocks).document(top),
  ),
  verify: (edited, before, changes, limits) =>
    edited.looseLines <= before.looseLines && reviewYaml(edited, changes, limits),
});
