export { bundleOf, type FileOptions } from './bundle-of.ts';
export { createLabels } from './create-labels.ts';
export { loadEditor } from './editor/load.ts';
export { type Connection, type FetchOptions, fetchLabels } from './fetch-labels.ts';
export { loadIcu } from './format/icu.ts';
export { inlineJson, inlineScript } from './inline.ts';
export { msg } from './keyless.ts';
export type { LabelData, Labels } from './labels.ts';
export type { IndexedText, TranslatedText } from './text/events.ts';
export { createRouteHandler, type RouteOptions } from './text/route-handler.ts';
export {
  createPageTranslations,
  createTranslator,
  type Translator,
  type TranslatorOptions,
} from './text/translator.ts';
export type { BrowserI18n, Bundle, MessageKey, Money, Syntax, Translate, Variables } from './types.ts';
