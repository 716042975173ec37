export { bundleOf, type FileOptions } from './bundle-of.ts';
export { createLabels } from './create-labels.ts';
export { type Connection, type FetchOptions, fetchLabels } from './fetch-labels.ts';
export { loadIcu } from './format/icu.ts';
export { inlineJson, inlineScript } from './inline.ts';
export { msg } from './keyless.ts';
export type { LabelData, Labels } from './labels.ts';
export type { BrowserI18n, Bundle, MessageKey, Money, Syntax, Translate, Variables } from './types.ts';
