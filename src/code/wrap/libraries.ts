import { distinct, flatten, type Part, type Tag } from '../text/phrase.ts';
import { callOf, member, objectOf, textMember, valuesOf } from './call.ts';
import { mustRunInPlace } from './closures.ts';
import { freeName } from './code-style.ts';
import type { Slice } from './edits.ts';
import { keylessLibrary } from './keyless.ts';
import type { ReactLibrary } from './library.ts';
import { READY_MADE, type Surroundings } from './sides.ts';
import type { Strategy } from './strategies.ts';

const ASYNC = 'An async client component cannot call a hook.';
const SHARED =
  "This file may run as both a server and a client component. Add 'use client', or pass the text in as a prop.";
const NO_SERVER =
  'A server component needs withLocaleOps in next.config, or a module that exports getT and T from createI18n. See docs/nextjs.md.';
const CALLBACK =
  'next-intl takes elements in callbacks, and this one awaits, calls a hook or relies on a condition. Put that value in a const first.';

export const keepStatic = (page: string, setter: string): string =>
  `${page} is built ahead of time, and a translator that reads the request would end that. Call ${setter} there first.`;

const tagsOf = (parts: readonly Part[]): Tag[] => distinct(flatten(parts).filter((part) => part.kind === 'tag'));

function tagFunction(tag: Tag, slice: Slice): string {
  const opening = slice(tag);
  if (tag.tag === 'br') return `${tag.name}: () => ${opening}`;
  const content = freeName(['text', 'chunks'], new Set(opening.match(/\w+/g)));
  return `${tag.name}: (${content}) => ${opening}{${content}}</${tag.tag}>`;
}

/** The tag as an element for the library to fill. A component may require children. */
function tagElement(tag: Tag, slice: Slice): string {
  const opening = slice(tag);
  if (tag.tag === 'br') return `${tag.name}: ${opening}`;
  return `${tag.name}: ${/^[a-z]+$/.test(tag.tag) ? opening.replace(/\s*>$/, ' />') : `${opening}{null}</${tag.tag}>`}`;
}

const prop = (name: string, members: readonly string[]) =>
  members.length > 0 ? ` ${name}={${objectOf(members)}}` : '';

const clientEntry = (isNext: boolean) => (isNext ? '@localeops/sdk/next/client' : '@localeops/sdk/react');

function sdk({ side, server, staticUnder }: Surroundings, isNext: boolean): ReactLibrary {
  const from = clientEntry(isNext);
  const served = (name: string) => (server?.exports.includes(name) ? { name, from: server.from } : NO_SERVER);
  return {
    getter(isAsync) {
      if (staticUnder) return keepStatic(staticUnder, 'setLocale');
      if (side !== 'server') return side === 'shared' ? SHARED : isAsync ? ASYNC : { name: 'useT', from };
      const getT = served('getT');
      return typeof getT === 'string' ? getT : { ...getT, isAwaited: true };
    },
    component: side === 'server' && !staticUnder ? served('T') : { name: 'T', from },
    rich({ key, parts, slice, quote, name, element }) {
      const variables = valuesOf(parts).map((value) => {
        if (value.holds === 'text') return textMember(value, slice, quote);
        return member(value.name, value.holds === 'node' ? `<>{${slice(value)}}</>` : slice(value));
      });
      const tags = tagsOf(parts).map((tag) => (mustRunInPlace(element, tag) ? tagElement : tagFunction)(tag, slice));
      return `<${name} id="${key}"${prop('variables', variables)}${prop('tags', tags)} />`;
    },
  };
}

const nextIntl: ReactLibrary = {
  getter: (isAsync) =>
    isAsync
      ? { name: 'getTranslations', from: 'next-intl/server', isAwaited: true }
      : { name: 'useTranslations', from: 'next-intl' },
  refusal(parts, element) {
    const deferred = [...tagsOf(parts), ...valuesOf(parts).filter(({ holds }) => holds !== 'text')];
    return deferred.some((part) => mustRunInPlace(element, part)) ? CALLBACK : undefined;
  },
  rich({ key, parts, slice, quote, name }) {
    const values = valuesOf(parts).map((value) =>
      value.holds === 'text' ? textMember(value, slice, quote) : `${value.name}: () => ${slice(value)}`,
    );
    return `{${callOf(`${name}.rich`, key, [...values, ...tagsOf(parts).map((tag) => tagFunction(tag, slice))], quote)}}`;
  },
};

function reactI18next({ side }: Surroundings, namespace: string | undefined): ReactLibrary {
  const from = 'react-i18next';
  const refusal = side === 'client' ? undefined : "react-i18next works only in client components. Add 'use client'.";
  return {
    getter: (isAsync) =>
      refusal ?? (isAsync ? ASYNC : { name: 'useTranslation', from, isDestructured: true, argument: namespace }),
    component: refusal ?? { name: 'Trans', from },
    rich({ key, parts, slice, quote, name }) {
      const values = valuesOf(parts);
      const texts = values.filter(({ holds }) => holds === 'text').map((value) => textMember(value, slice, quote));
      // Trans replaces the children of what it is given, so a whole element goes inside a fragment.
      const elements = values
        .filter(({ holds }) => holds !== 'text')
        .map((value) => `${value.name}: <>${value.holds === 'node' ? `{${slice(value)}}` : slice(value)}</>`);
      const tags = tagsOf(parts).map((tag) => tagElement(tag, slice));
      const plural = flatten(parts).find((part) => part.kind === 'plural');
      const more = `${namespace ? ` ns="${namespace}"` : ''}${plural ? ` count={${slice(plural.count)}}` : ''}`;
      return `<${name} i18nKey="${key}"${more}${prop('values', texts)}${prop('components', [...elements, ...tags])} />`;
    },
  };
}

export function reactLibrary(
  strategy: Strategy,
  place: Surroundings,
  isNext: boolean,
  namespace: string | undefined,
): ReactLibrary {
  if (strategy === 'next-intl') return nextIntl;
  if (strategy === 'keyless') {
    const library = sdk({ ...place, server: place.server ?? READY_MADE }, isNext);
    return keylessLibrary(library, place.side === 'server' ? READY_MADE.from : clientEntry(isNext));
  }
  return strategy === 'react-i18next' ? reactI18next(place, namespace) : sdk(place, isNext);
}
