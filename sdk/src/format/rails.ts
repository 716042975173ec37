import { asLocalText, type Formatter, variable } from './formatter.ts';

export const rails: Formatter = (text, context) =>
  text.replace(/%%|%\{(\w+)\}|%<(\w+)>[\d.]*[dfs]/g, (written, plain?: string, typed?: string) => {
    const name = plain ?? typed;
    return name ? asLocalText(variable(context, name), written, context) : '%';
  });
