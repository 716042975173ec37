export { bundleOf, type FileOptions } from './bundle-of.ts';
export { type Connection, type FetchOptions, fetchLabels } from './fetch-labels.ts';
export { loadIcu } from './format/icu.ts';
export { inlineJson, inlineScript } from './inline.ts';
export { createLabels, type LabelData, type Labels } from './labels.ts';
export type { BrowserI18n, Bundle, Syntax, Translate, Variables } from './types.ts';
