import { asLocalText, type Formatter, variable } from './formatter.ts';
import { positionOf } from './positions.ts';

export const polyglot: Formatter = (text, context) => {
  const count = variable(context, 'smart_count') ?? context.count;
  const branches = text.split('||||');
  const chosen =
    count == null ? text : (branches[positionOf('polyglot', context.locale, Number(count))] || branches[0])?.trim();
  return (chosen ?? text).replace(/%\{([^{}]*)\}/g, (written, name) =>
    asLocalText(name === 'smart_count' ? count : variable(context, name), written, context),
  );
};
