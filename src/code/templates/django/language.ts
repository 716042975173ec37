import type { CodeFile } from '../../syntax/file.ts';
import { contains } from '../../syntax/node.ts';
import { distinct, flatten, wordsOf } from '../../text/phrase.ts';
import { codeStyleOf, freeName } from '../../wrap/code-style.ts';
import { insertion } from '../../wrap/edits.ts';
import { findMarkupText, settle } from '../find.ts';
import { parseTemplate } from '../html.ts';
import { htmlOf, markupObstacle, snakeValues } from '../html-message.ts';
import type { Island } from '../island.ts';
import type { TemplateLanguage, TemplatePhrase, Writer } from '../language.ts';
import { readPython } from './python.ts';
import { djangoIslands } from './tags.ts';

const pluralsOf = ({ parts }: TemplatePhrase) => flatten(parts).filter((part) => part.kind === 'plural');

/** Undefined for a text that `translate` and `makemessages` would not read alike. */
function quoted(words: string): string | undefined {
  const quote = ['"', "'"].find((each) => !words.includes(each));
  return quote && !/[\\%]|^['"]|['"]$/.test(words) ? quote + words + quote : undefined;
}

/** The tags that show the phrase, and the message that `makemessages` takes from them. */
function translationOf(text: string, phrase: TemplatePhrase): { code: string; message: string } {
  const { attribute, islands = [] } = phrase;
  const span = attribute?.value ?? phrase;
  const plain = attribute ? wordsOf(phrase.parts) : htmlOf(text, span, [], () => '');
  const short = islands.length === 0 ? quoted(plain) : undefined;
  // Django trusts a translation as HTML, so in an attribute one with a quote would end the value.
  if (short) return { code: `{% translate ${short}${attribute ? '|force_escape' : ''} %}`, message: plain };

  const count = pluralsOf(phrase)[0]?.count.code;
  const taken = new Set(text.match(/\b\w+_in_text\d*/g));
  const values = snakeValues(phrase, count ? /^counter$/ : undefined).map((value) => {
    if (value.code === count) return { ...value, name: 'counter' };
    // A name that a tag sets stays set for the rest of the template.
    return value.code.startsWith('{%') ? { ...value, name: freeName([`${value.name}_in_text`], taken) } : value;
  });
  const body = (form: 'one' | 'other', slot: (name?: string) => string) => {
    const fill = (island: Island) => {
      const [part] = island.parts ?? [];
      return part?.kind === 'plural' ? part[form] : slot(values.find((value) => contains(island, value))?.name);
    };
    if (!attribute) return htmlOf(text, span, islands, fill);
    return phrase.parts
      .map((part) =>
        part.kind === 'text'
          ? part.text
          : fill({ ...(part.kind === 'value' ? part : span), kind: 'output', parts: [part] }),
      )
      .join('');
  };
  const own = distinct(values).filter(({ name, code }) => name !== code && code !== count);
  const before = own.filter(({ code }) => code.startsWith('{%')).map(({ name, code }) => `${code} as ${name} %}`);
  const bound = own.filter(({ code }) => !code.startsWith('{%')).map(({ name, code }) => ` ${name}=${code}`);
  const head = `{% blocktranslate${bound.length > 0 ? ` with${bound.join('')}` : ''}${count ? ` count counter=${count}` : ''} %}`;
  const forms = (count ? (['one', 'other'] as const) : (['other'] as const)).map((form) =>
    body(form, (name) => `{{ ${name} }}`),
  );
  const block = `${before.join('')}${head}${forms.join('{% plural %}')}{% endblocktranslate %}`;
  return {
    code: attribute ? `{% filter force_escape %}{% autoescape off %}${block}{% endautoescape %}{% endfilter %}` : block,
    message: body('one', (name) => `\0(${name})s`)
      .replaceAll('%', '%%')
      .replaceAll('\0', '%'),
  };
}

function writerOf({ text }: CodeFile): Writer {
  let first = text.length;
  return {
    keepsMarkup: true,
    messageOf(phrase) {
      if (new Set(pluralsOf(phrase).map(({ count }) => count.code)).size > 1)
        return 'Two numbers choose words in this sentence. Write its message by hand.';
      return (
        (phrase.attribute ? undefined : markupObstacle(text, phrase)) ?? { '': translationOf(text, phrase).message }
      );
    },
    write(phrase, _, edits) {
      const { start, end, attribute } = phrase;
      first = Math.min(first, start);
      const { code } = translationOf(text, phrase);
      const quote = attribute?.quote || '"';
      edits.push({ start, end, text: attribute ? `${attribute.name}=${quote}${code}${quote}` : code });
    },
    finish() {
      const parent = /\{%\s*extends\b.*?%\}/.exec(text);
      const loaded = /\{%\s*load\s(?:(?!from\b)[\w. ])*\bi18n\b[\w. ]*%\}/.test(text.slice(0, first));
      if (loaded) return [];
      const { eol } = codeStyleOf(text, undefined);
      // A line of its own would add a line break to what a partial renders.
      return [
        parent ? insertion(parent.index + parent[0].length, `${eol}{% load i18n %}`) : insertion(0, '{% load i18n %}'),
      ];
    },
  };
}

export const django: TemplateLanguage = {
  grammars: ['python'],
  read(file, parse) {
    if (file.path.endsWith('.py')) return readPython(file, parse);
    const { text } = file;
    const islands = djangoIslands(text);
    const tree = parseTemplate(text, { start: 0, end: text.length }, islands, { isPlainHtml: true });
    return { phrases: settle(findMarkupText({ text, islands }, tree)), writer: () => writerOf(file) };
  },
};
