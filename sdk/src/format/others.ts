import { asLocalText, type Context, type Formatter, formatNumber, variable } from './formatter.ts';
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

function anyCase(context: Context, name: string): unknown {
  const spelled = Object.keys(context.variables).find((own) => own.toLowerCase() === name.toLowerCase());
  return variable(context, spelled ?? name);
}

/** Arguments count from 1, in a list or by name. */
const numbered = (context: Context, number: number) =>
  variable(context, String(Array.isArray(context.variables) ? number - 1 : number));

export const chrome: Formatter = (text, context) =>
  text.replace(/\$([\w@]+)\$(?<!\$\d\$)|\$\$(?![A-Za-z_]\w*\$)|\$([1-9])/g, (written, name, number) =>
    name || number
      ? asLocalText(name ? anyCase(context, name) : numbered(context, Number(number)), written, context)
      : '$',
  );

/** Fields only. Go's other actions stay as they are written. */
export const hugo: Formatter = (text, context) =>
  text.replace(/\{\{-?\s*\.([\w.]*)\s*-?\}\}/g, (written, name) =>
    asLocalText(name ? anyCase(context, name) : (context.count ?? numbered(context, 1)), written, context),
  );

export const printf: Formatter = (text, context) => {
  let next = 1;
  return text.replace(
    /%%|(?!(?<=\d)%-?[a-z]{2})(?!%[2-7]\d[a-z]{2})%(?:(\d+)\$|\((\w+)\))?[-+#,]?(0?)(\d*)(?:\.(\d+))?(?:hh?|ll?|z)?([sdiufgxXv@])/g,
    (written, position, name, zero, width, decimals, type) => {
      if (!type) return '%';
      const value = name ? variable(context, name) : numbered(context, position ? Number(position) : next++);
      if (typeof value !== 'number') return asLocalText(value, written, context);
      const digits = Number(decimals ?? 6);
      if (type === 'f')
        return formatNumber(value, context, { minimumFractionDigits: digits, maximumFractionDigits: digits });
      const hex = value.toString(16);
      const shown =
        type === 'x'
          ? hex
          : type === 'X'
            ? hex.toUpperCase()
            : asLocalText(/[diu]/.test(type) ? Math.trunc(value) : value, written, context);
      return shown.padStart(Math.min(Number(width), 99), zero || ' ');
    },
  );
};
