import type { ParsedFile, Script } from '../syntax/file.ts';
import { contains, type Node } from '../syntax/node.ts';
import { calleeOf, FUNCTIONS, keyOf as nameOf } from '../syntax/script.ts';
import { flatten, type Phrase } from '../text/phrase.ts';
import { addEdit, isRich, type KeyOf, plainCall, ternary, valuesOf, type Wrapped, wrapEach } from './call.ts';
import { codeStyleOf } from './code-style.ts';
import { declaration, presentTranslator, translatorName } from './components.ts';
import type { Edit, Slice } from './edits.ts';
import { Imports } from './imports.ts';
import type { TranslatorSource } from './library.ts';

const USE_I18N: TranslatorSource = { name: 'useI18n', from: 'vue-i18n', isDestructured: true };
const LIFECYCLE =
  /^(?:created|beforeMount|mounted|beforeUpdate|updated|activated|deactivated|beforeUnmount|unmounted)$/;
const SPACE = "{{ ' ' }}";

function richText(key: string, { parts }: Phrase, slice: Slice): string {
  const slots = valuesOf(parts).map((value) => {
    return `<template #${value.name}>${value.holds === 'text' ? `{{ ${slice(value)} }}` : slice(value)}</template>`;
  });
  const count = flatten(parts).find((part) => part.kind === 'plural')?.count;
  const plural = count ? ` :plural="${slice(count).replaceAll('"', '&quot;')}"` : '';
  return `<i18n-t keypath="${key}"${plural} scope="global">${slots.join('')}</i18n-t>`;
}

/** A template has `$t` with no import, under either API. */
function inTemplate(phrase: Phrase, key: string, slice: Slice): string {
  const { attribute, quote, losesSpace } = phrase.template ?? {};
  const call = () => plainCall('$t', key, phrase, slice, quote === "'" ? '"' : "'");
  if (attribute) return `:${attribute}="${call()}"`;
  if (!losesSpace) return call();
  const form = isRich(phrase.parts) ? 'asElement' : 'asCall';
  const text = form === 'asElement' ? richText(key, phrase, slice) : `{{ ${call()} }}`;
  return (losesSpace.before[form] ? SPACE : '') + text + (losesSpace.after[form] ? SPACE : '');
}

function eitherText(test: string, yes: string, no: string): string {
  const [first, second] = [yes, no].map((text) => /^\{\{ (\$t\(.*\)) \}\}$/s.exec(text)?.[1]);
  if (first && second) return `{{ ${ternary(test, first, second)} }}`;
  return `<template v-if="${test.replaceAll('"', '&quot;')}">${yes}</template><template v-else>${no}</template>`;
}

/** Whether `this` is the component: in a method, a computed value, a watcher or a hook of the options API. */
function hasInstance(node: Node): boolean {
  const func = node.ancestors.find((each) => each.is(...FUNCTIONS) && !each.is('arrow_function'));
  const member = func?.is('method_definition') ? func : func?.parent;
  const isOptions = (object: Node | undefined) =>
    object?.parent?.is('export_statement') || calleeOf(object?.parent?.parent ?? node) === 'defineComponent';
  const owner = member?.parent;
  if (isOptions(owner)) return LIFECYCLE.test((member?.field('name') ?? member?.field('key'))?.text ?? '');
  const section = owner?.parent;
  return (
    section?.is('pair') === true &&
    /^(?:methods|computed|watch)$/.test(nameOf(section) ?? '') &&
    isOptions(section.parent)
  );
}

/** `<script setup>`, which gains its `t` once. */
function setupScript({ root }: Script) {
  const codeStyle = codeStyleOf(root.fileText, root);
  const imports = new Imports(root, codeStyle);
  const declared: string[] = [];
  return {
    translator(node: Node): string {
      const present = presentTranslator(root, USE_I18N, node);
      if (!present) declared[0] ??= declaration(translatorName(root), imports.use(USE_I18N, node), USE_I18N, codeStyle);
      return present ?? translatorName(root);
    },
    edits: () => imports.edits(declared),
  };
}

export function wrapVue(file: ParsedFile, phrases: readonly Phrase[], keyOf: KeyOf): Wrapped {
  const script = file.scripts.find(({ isSetup }) => isSetup);
  const setup = script && setupScript(script);
  const { quote } = codeStyleOf(file.text, file.scripts[0]?.root);
  const edits: Edit[] = [];

  function translatorAt(node: Node): string | undefined {
    if (!script || !contains(script.root, node)) return hasInstance(node) ? 'this.$t' : undefined;
    // Vue hoists the arguments of compiler macros out of the component, where `t` does not exist.
    const isHoisted = node.ancestors.some((each) =>
      /^(?:define(?:Props|Emits|Options|Model)|withDefaults)$/.test(calleeOf(each)),
    );
    // `t` is declared after the last import.
    const isEarly = script.root.children.some((each) => each.is('import_statement') && each.start > node.start);
    return isHoisted || isEarly ? undefined : setup?.translator(node);
  }

  const skipped = wrapEach(phrases, (phrase) => {
    const { node, template } = phrase;
    if (phrase.constant?.kind === 'metadata') return 'Only Next.js has a place to translate metadata.';
    if (template?.quote && !`'"`.includes(template.quote)) return 'Its attribute has no quotes. Add them.';
    const isJsx = phrase.kind === 'text' || node?.parent?.is('jsx_attribute');
    const callee = template ? '$t' : node && !isJsx && translatorAt(node);
    if (!callee)
      return "It is outside a component's template, <script setup> and methods, so no translator is at hand.";
    const key = keyOf(phrase);
    const text = (slice: Slice) =>
      template ? inTemplate(phrase, key, slice) : plainCall(callee, key, phrase, slice, quote);
    addEdit(edits, phrase, text, phrase.kind === 'text' ? eitherText : (...parts) => `(${ternary(...parts)})`);
    return undefined;
  });
  return { edits: [...(setup?.edits() ?? []), ...edits], skipped };
}
