import { getProperties } from 'properties-file';
import { groupBy } from '../../group.ts';
import { anchorsOf } from '../anchors.ts';
import type { EditJob, Format } from '../format.ts';
import { Splices } from '../splices.ts';
import { lineStart, nextLineStart } from '../text.ts';
import { decodeProperties, type PropertiesFile, parseProperties } from './parse.ts';
import { renderKey, renderValue, styleOf } from './style.ts';

function splice(file: PropertiesFile, job: EditJob<PropertiesFile>) {
  const { text, pairs } = file;
  const style = styleOf(file, job.source, job.siblings);
  const splices = new Splices(text);
  const byName = groupBy(pairs, ({ name }) => name);
  const values = new Map(job.edits.map(({ key, value }) => [key.slice(job.file.prefix.length), value]));
  const added = new Set<string>();
  for (const [name, value] of values) {
    const own = byName.get(name) ?? [];
    const last = own.at(-1);
    if (value === null) {
      for (const { range } of own) splices.remove(lineStart(text, range[0]), nextLineStart(text, range[3]));
    } else if (!last) added.add(name);
    else if (last.value !== value) {
      const [, keyEnd, start, end] = last.range;
      const separator = text.slice(keyEnd, start).replace(/\\[\s\S]*/, '');
      const isBare = last.value === '' && style.separator.startsWith(separator);
      const lead = isBare ? style.separator : separator || style.separator;
      splices.replace(keyEnd, Math.max(start, end), lead + renderValue(value, lead, style));
    }
  }

  const kept = pairs.filter(({ name }) => values.get(name) !== null);
  const order = job.source?.pairs.map(({ name }) => name) ?? [];
  const anchors = anchorsOf(added, order, new Map(kept.map((pair) => [pair.name, pair])), { last: kept.at(-1) });
  for (const [anchor, names] of groupBy(anchors.keys(), (name) => anchors.get(name))) {
    const lines = names
      .map(
        (name) =>
          renderKey(name, style) + style.separator + renderValue(values.get(name) ?? '', style.separator, style),
      )
      .join(style.eol);
    // A backslash at the very end of the file would join the next line to the last value.
    const isOpen = anchor && /(?<!\\)(?:\\\\)*\\[\r\n]*$/.test(text.slice(anchor.range[2], anchor.range[3]));
    if (anchor) splices.insert(anchor.range[3], (isOpen ? style.eol : '') + style.eol + lines);
    else if (pairs[0]) splices.insert(lineStart(text, pairs[0].range[0]), lines + style.eol);
    else splices.insert(text.length, (/[^\r\n]$/.test(text) ? style.eol : '') + lines + style.eol);
  }
  return [() => splices.apply()];
}

/** Whether a second parser reads each pair that is new or changed as the first does. */
function verify({ text, pairs }: PropertiesFile, before: PropertiesFile): boolean {
  const had = new Set(before.pairs.map(({ name, value }) => `${name}\0${value}`));
  return pairs.every(({ name, value, range }) => {
    if (had.has(`${name}\0${value}`)) return true;
    return name === '__proto__' || getProperties(text.slice(range[0], range[3]))[name] === value;
  });
}

/** Java's resource bundles. */
export const properties: Format<PropertiesFile> = {
  name: 'Java properties',
  extensions: ['.properties'],
  library: 'java',
  bareSource: {
    path: /(?:^|\/)[Mm]essages\.properties$/,
    targets: (path) => path.replace(/\.\w+$/, '_{locale}$&'),
  },
  consultsSiblings: true,
  decode: decodeProperties,
  parse: parseProperties,
  blank: () => '',
  splice,
  verify,
};
