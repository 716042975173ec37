import { anyCase, asLocalText, type Formatter, numbered } from './formatter.ts';

export const chrome: Formatter = (text, context) =>
  text.replace(/\$([\w@]+)\$(?<!\$\d\$)|\$\$(?![A-Za-z_]\w*\$)|\$([1-9])/g, (written, name, number) =>
    name || number
      ? asLocalText(name ? anyCase(context, name) : numbered(context, Number(number)), written, context)
      : '$',
  );
