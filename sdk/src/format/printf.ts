import { asLocalText, type Formatter, formatNumber, numbered, variable } from './formatter.ts';

export const printf: Formatter = (text, context) => {
  let next = 1;
  return text.replace(
    /%%|(?!(?<=\d)%-?[a-z]{2})(?!%[2-7]\d[a-z]{2})%(?:\[?(\d+)[$\]]|\((\w+)\))?[-+#,]?(0?)(\d{0,4})(?:\.(\d+))?(?:hh?|ll?|z)?([sdiufgxXv@])/g,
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
