import { asText, type Context, type Formatter, formatDate, formatNumber, variable } from './formatter.ts';

/** `settings` is what stands in the brackets: `minimumFractionDigits: 2; …`, or one word such as `USD`. */
function formatted(value: unknown, format: string, settings: string, context: Context): string {
  const options: Record<string, string | boolean> = {};
  for (const [, name = '', setting = ''] of settings.matchAll(/(\w+) *: *'?([^;' ]+)/g)) {
    options[name] = setting !== 'false' && (setting === 'true' || setting);
  }
  const { locale } = context;
  if (format === 'number') return formatNumber(value, context, options);
  if (format === 'currency') return formatNumber(value, context, { style: format, currency: settings, ...options });
  if (format === 'datetime') return formatDate(value, context, options);
  if (format === 'list') return new Intl.ListFormat(locale, options).format(value as string[]);
  if (format !== 'relativetime') return asText(value, '', context);
  const unit = options.range ?? (/^\w+$/.test(settings) ? settings : 'day');
  return new Intl.RelativeTimeFormat(locale, options).format(Number(value), unit as Intl.RelativeTimeFormatUnit);
}

/** One scan of the text, so that a value which looks like a placeholder or a `$t()` stays text. */
export const i18next: Formatter = (text, context) =>
  text.replace(
    /\$t\(([^(),]*),?([^()]*)\)|\{\{-? *([^{},]*?) *(?:, *(\w*)(?:\((.*?)\))?[^{}]*)?\}\}/g,
    (written, key: string | undefined, more: string, name: string, format = '', settings = '') => {
      if (key) return context.include(i18next(key, context).trim(), JSON.parse(i18next(more, context) || '{}'));
      const value = variable(context, name ?? '');
      return value == null ? written : formatted(value, format.toLowerCase(), settings, context);
    },
  );
