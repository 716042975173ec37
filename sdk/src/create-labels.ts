import { allSyntaxes } from './format/all.ts';
import { icu } from './format/icu.ts';
import { setup } from './format/installed.ts';
import { type LabelData, type Labels, labelsOf } from './labels.ts';

/** Labels from bundles that are at hand. Await `loadIcu(bundles)` first if ICU messages use skeletons. */
export function createLabels(data: LabelData): Labels {
  // It cannot wait for a formatter, so a browser gets them all.
  Object.assign(setup, allSyntaxes(icu));
  return labelsOf(data);
}
