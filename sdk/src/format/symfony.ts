import { asLocalText, type Formatter, variable } from './formatter.ts';
import { positionOf } from './positions.ts';

const INTERVAL = /^\s*(?:\{([\d\s.,-]+)\}|([[\]])\s*(-Inf|[\d.-]+)\s*,\s*(\+?Inf|[\d.-]+)\s*([[\]]))/;

function covers(branch: string, count: number): boolean {
  const [, list, left, from = '', to = '', right] = INTERVAL.exec(branch) ?? [];
  if (!left) return list?.split(',').map(Number).includes(count) ?? false;
  const bound = (text: string) => Number(text.replace('Inf', 'Infinity'));
  return (
    (left === '[' ? count >= bound(from) : count > bound(from)) &&
    (right === ']' ? count <= bound(to) : count < bound(to))
  );
}

function symfonyBranch(text: string, count: number, locale: string): string {
  const branches = (text.match(/(?:\|\||[^|])+/g) ?? []).map((branch) => branch.replaceAll('||', '|').trim());
  const exact = branches.find((branch) => covers(branch, count));
  if (exact !== undefined) return exact.replace(INTERVAL, '').trim();
  const plain = branches.filter((branch) => !INTERVAL.test(branch));
  return (plain[positionOf('symfony', locale, count)] ?? plain.at(-1) ?? text).replace(/^\w+:\s+/, '');
}

export const symfony: Formatter = (text, context) => {
  const count = context.count ?? variable(context, '%count%');
  return (typeof count === 'number' ? symfonyBranch(text, count, context.locale) : text).replace(
    /%([\p{L}_][\p{L}\p{N}_.-]*)%|\{\{ *([^{}\s]+) *\}\}/gu,
    (written, name, braced) =>
      asLocalText(variable(context, written) ?? variable(context, name ?? braced), written, context),
  );
};
