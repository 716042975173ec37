import type { LabelData } from './labels.ts';

/** What goes inside `<script type="application/json" data-i18n>`. With no `<` in it, no string can end the element. */
export const inlineJson = ({ bundles }: Pick<LabelData, 'bundles'>): string =>
  JSON.stringify(bundles).replaceAll('<', '\\u003c');

/** The whole element, for any server-side template. The loader reads it and needs no request. */
export const inlineScript = (labels: Pick<LabelData, 'bundles'>): string =>
  `<script type="application/json" data-i18n>${inlineJson(labels)}</script>`;
