import type { Node, Span } from '../../syntax/node.ts';
import type { Parse } from '../../syntax/parser.ts';
import { propertyOf } from '../../syntax/script.ts';
import { findLiterals } from '../../text/literals.ts';
import { applyHints } from '../../text/value.ts';
import { findMarkupText, isShownAttribute, settle } from '../find.ts';
import { type Element, elementsOf, parseTemplate } from '../html.ts';
import type { Markup } from '../items.ts';
import type { TemplateLanguage, TemplatePhrase } from '../language.ts';
import { decorated, importPipe } from './components.ts';
import { angularIslands, angularOutput } from './islands.ts';
import { markWriter, pipeWriter } from './writers.ts';

const has = ({ attributes }: Element, pattern: RegExp) => attributes.some(({ name }) => pattern.test(name));

const DIALECT: Omit<Markup, 'text' | 'islands'> = {
  isTranslated: (element, attribute) =>
    attribute
      ? element.attributes.some(({ name }) => name === `i18n-${attribute}`)
      : has(element, /^(?:i18n|ngNonBindable|\[?transl(?:ate|oco)\]?)$/),
  isConditional: (element) => has(element, /^\*/),
};

function readRegion(text: string, region: Span, parse: Parse): { phrases: TemplatePhrase[]; fault?: number } {
  const { islands, fault } = angularIslands(text, region, parse);
  const markup = { text, islands, ...DIALECT };
  const tree = parseTemplate(text, region, islands);
  const bound = elementsOf(tree).flatMap((element) =>
    element.attributes.flatMap(({ name, value }) => {
      const target = /^\[(?:attr\.)?(.*)\]$/.exec(name)?.[1];
      if (!value || !target || !isShownAttribute(markup, element, target)) return [];
      return angularOutput(parse, text, value, value).literals?.(true) ?? [];
    }),
  );
  return { phrases: [...findMarkupText(markup, tree), ...bound], fault };
}

/** The templates that a script holds between backticks. One with an escape or a substitution is not as it is written. */
const inlineTemplates = (root: Node): Span[] =>
  decorated(root, 'Component').flatMap((settings) => {
    const template = propertyOf(settings, 'template');
    return template?.is('template_string') && !/\\|\$\{/.test(template.text)
      ? { start: template.start + 1, end: template.end - 1 }
      : [];
  });

export const angular: TemplateLanguage = {
  grammars: [],
  read({ path, text }, parse, hints) {
    const root = path.endsWith('.ts') ? parse('TypeScript', text) : undefined;
    const regions = root ? inlineTemplates(root) : [{ start: 0, end: text.length }];
    const read = regions.map((region) => readRegion(text, region, parse));
    const inScript = (root ? findLiterals(root) : []).filter(
      ({ node }) => !node?.ancestors.some((each) => each.is('decorator')),
    );
    const phrases = settle([...read.flatMap((each) => each.phrases), ...inScript]);
    for (const { parts } of phrases) if (hints) applyHints(parts, hints);
    return {
      phrases,
      fault: read.find(({ fault }) => fault !== undefined)?.fault ?? root?.all('ERROR')[0]?.start,
      writer: (options) =>
        options.strategy === 'angular-i18n' ? markWriter(text, regions) : pipeWriter(text, regions, options),
    };
  },
  follow: importPipe,
};
