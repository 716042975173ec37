import { groupBy } from '../../group.ts';
import { isCategory } from '../../plurals/cldr.ts';
import { quoted } from '../fault.ts';
import type { EditJob } from '../format.ts';
import type { Edit } from '../types.ts';
import { foreignTo, legacyCharsetOf } from './charset.ts';
import { type PoForms, textsByForm } from './forms.ts';
import type { PoMessage } from './messages.ts';
import type { PoFile } from './parse.ts';

/** What the edits make of one message. */
export interface Change {
  name: string;
  /** The message as the file has it, and as the source or another translation does. */
  own: PoMessage | undefined;
  model: { file: PoFile; message: PoMessage } | undefined;
  /** Each `msgstr`. Undefined removes the message. */
  strings: string[] | undefined;
  isPlural: boolean;
  isFuzzy: boolean;
}

type FormEdit = Edit & { name: string; form?: string };

function pluralStrings(forms: PoForms, old: readonly string[], edits: readonly FormEdit[], job: EditJob<PoFile>) {
  const strings = Array.from({ length: forms.rule.count }, (_, index) => old[index] ?? '');
  const edited = new Set<number>();
  const placed = edits.map((edit) => ({ ...edit, place: forms.all.find(({ category }) => category === edit.form) }));
  for (const { place, value } of placed) {
    if (!place || place.role === 'shared') continue;
    strings[place.index] = value ?? '';
    edited.add(place.index);
  }
  for (const { key, place, value } of placed) {
    if (!value || (place && (edited.has(place.index) || strings[place.index] === value))) continue;
    const names = forms.all.filter(({ role }) => role !== 'shared').map(({ category }) => category);
    job.refuse(
      key,
      `This file's Plural-Forms has no form of its own for ${quoted(key)}, only for ${names.join(', ')}.`,
    );
  }
  for (const index of strings.keys()) {
    const isNeeded = forms.all.some((form) => form.index === index && form.role === 'own');
    const isCopy = !strings[index] || (!edited.has(index) && old[index] === old[forms.main]);
    if (!isNeeded && isCopy) strings[index] = strings[forms.main] ?? '';
  }
  return strings;
}

/** Groups a job's edits by message. It refuses those that the file cannot hold, and says how the rest will read. */
export function changesOf(po: PoFile, job: EditJob<PoFile>): Change[] {
  const { file, source, refuse } = job;
  const charset = legacyCharsetOf(po.text);
  const modelOf = (name: string): Change['model'] => {
    const holder = source ?? (po.byName.has(name) ? po : job.siblings().find(({ byName }) => byName.has(name)));
    const message = holder?.byName.get(name);
    return holder && message && { file: holder, message };
  };
  const isPluralName = (name: string) => Boolean(po.byName.get(name)?.plural ?? modelOf(name)?.message.plural);

  const located = job.edits.flatMap((edit): FormEdit[] => {
    const foreign = charset && foreignTo(charset, edit.value ?? '');
    const problem = foreign
      ? `The file's charset, ${charset}, has no "${foreign}". Convert the file with msgconv --to-code=UTF-8.`
      : edit.value?.includes('\x04') && 'gettext allows no character U+0004 in a string. Remove it.';
    if (problem) refuse(edit.key, problem);
    const whole = edit.key.slice(file.prefix.length);
    const [name, form] = [whole.slice(0, whole.lastIndexOf('.')), whole.slice(whole.lastIndexOf('.') + 1)];
    const isForm = isCategory(form) && !po.byName.has(whole) && isPluralName(name);
    return problem ? [] : [isForm ? { ...edit, name, form } : { ...edit, name: whole }];
  });

  const keysByName = groupBy(po.entries, ({ segments }) => String(segments[0]));
  return [...groupBy(located, ({ name }) => name)].flatMap(([name, edits]): Change[] => {
    const [own, model] = [po.byName.get(name), modelOf(name)];
    const present = keysByName.get(name) ?? [];
    const refuseAll = (message: string) => {
      for (const { key } of edits) refuse(key, message);
      return [];
    };
    const written = edits.filter(({ value }) => value);
    const isPlural = written[0] ? written[0].form !== undefined : own?.plural !== undefined;
    const change = { name, own, model, isPlural, isFuzzy: written.some(({ stale }) => stale) };
    const isEmptied = written.length === 0 && present.every(({ key }) => !job.expected.get(key));
    if (isEmptied) {
      for (const { key } of edits) job.expect(key, null);
      // A message that the source still has stays, untranslated.
      const strings = model && !file.isSource ? own?.strings.map(() => '') : undefined;
      return own && present.length > 0 ? [{ ...change, strings }] : [];
    }

    if (file.isSource && /\.pot$/i.test(file.path) && written[0]?.value !== name) {
      return refuseAll("A template's texts come from the code. Change the text there, and extract it again.");
    }
    if (!own && !model && !file.isSource) {
      return refuseAll(`The source has no message ${quoted(name)}. Add it to the code, and extract it.`);
    }
    const isOtherKind = own && isPlural !== (own.plural !== undefined);
    const isMixed = written.some(({ form }) => (form !== undefined) !== isPlural);
    const fitsModel = isPlural === (model?.message.plural !== undefined);
    if (
      isMixed ||
      ((!own || isOtherKind) && !fitsModel) ||
      (isOtherKind && present.some(({ key }) => job.expected.get(key)))
    ) {
      return refuseAll(
        `${quoted(name)} has plural forms in one file and none in the other. Update this one with msgmerge.`,
      );
    }
    for (const { key, value } of edits) if (!value) job.expect(key, null);
    if (!isPlural) {
      const value = written[0]?.value ?? own?.strings[0]?.value ?? '';
      return [{ ...change, strings: [file.isSource && !own && value === name ? '' : value] }];
    }

    const forms = po.forms();
    if (!forms)
      return refuseAll(`The Plural-Forms header of ${file.path} is no rule that gettext accepts. Correct it.`);
    const ids = file.isSource ? forms.all.filter(({ role }) => role === 'own').sort((a, b) => a.index - b.index) : [];
    const old = isOtherKind ? [] : (own?.strings.map(({ value }) => value) ?? []);
    // gettext takes a plural whole, so a source's other forms are spelled out when one is reworded.
    for (const { category, index } of ids) {
      old[index] ||= (present.find(({ segments }) => segments[1] === category) ?? present.at(-1))?.value ?? '';
    }
    const strings = pluralStrings(
      forms,
      old,
      edits.filter(({ form }) => form),
      job,
    );
    const texts = textsByForm(forms, strings);
    for (const { category } of forms.all) job.expect(`${file.prefix}${name}.${category}`, texts.get(category) ?? null);
    const isSame = !isOtherKind && strings.every((text, index) => text === (old[index] ?? ''));
    const isRefused = isSame && edits.every(({ key, value }) => value !== job.expected.get(key));
    return isRefused ? [] : [{ ...change, strings }];
  });
}
