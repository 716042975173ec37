import type { SyntaxName } from '../syntaxes/index.ts';
import type { Syntax } from '../syntaxes/syntax.ts';

/** How the forms of a plural are named: `pot.other`; `pot_other`; i18next's older `pot_plural` and `pot_0`; or a list. */
export type PluralStyle = 'map' | 'suffix' | 'legacy' | 'list';

/** What a library expects of the files that it loads. */
export interface FileConventions {
  /** It finds a locale's file only under a name such as pt_BR. */
  underscoreLocales?: boolean;
  /** What `init` calls such a file set, when its folders give no better name. */
  setName?: string;
  /** Top-level keys that hold no messages, such as MediaWiki's `@metadata`. */
  reservedKeys?: readonly string[];
  /** A top-level key that starts with this holds notes on the message that it names, as Flutter's `@title` does. */
  notesPrefix?: string;
  /** Names in a locale's place that are no locale, such as MediaWiki's `qqq`. */
  notLocales?: readonly string[];
  /** A message may be an object, with its text under one of `text` and a note for translators under `description`. */
  descriptors?: { text: readonly string[]; description: string };
  /** A message may be a list of one object whose texts are under `match`. Its other fields are code. */
  matchVariants?: boolean;
  /** The messages are under this top-level key, beside a `locale` that names the file's locale. */
  messagesUnder?: string;
  /** It merges all of a locale's files, so a key counts in whichever file it is. */
  mergesFiles?: boolean;
  /** A key is its own source text, so the source locale needs no file. */
  keysAreSource?: boolean;
  /** It reads a dot as nesting, and rejects a key that has one in its name. */
  rejectsDottedKeys?: boolean;
  /** It reads YAML 1.1, in which a bare `No` or `on` is a boolean. */
  yaml11?: boolean;
}

/** How `init` recognises a library. */
export interface Signs {
  /** For each kind of manifest, the packages that mean this library. The first gives its version. */
  packages?: Partial<Record<ManifestName, readonly string[]>>;
  /** Its major version, where another of those packages settles it. */
  majorWith?(name: string, major: string | undefined): string | undefined;
  /** One of these must be in the same manifest, as a plugin is. */
  plugins?: readonly string[];
  /** It loads only files whose path matches. */
  loads?: RegExp;
  /** A path that only this library uses, which is enough without a manifest. */
  path?: RegExp;
  /** A file in the set's folder, or in one above it, that is enough without a manifest. */
  marker?: RegExp;
  /** A source string must hold this, whatever the other signs say. */
  shows?: RegExp;
  /** What only this library's messages hold, which is enough without a manifest. */
  text?: RegExp;
}

export type ManifestName = 'package.json' | 'composer.json' | 'Gemfile' | 'go.mod' | 'pubspec.yaml' | 'l10n.yaml';

/** The code that reads a file set in the app. It decides what is a plural, what is text and what is broken. */
export interface Library {
  syntax: SyntaxName;
  /** Its own reading of that syntax, where it differs from the usual one. */
  dialect?: Syntax;
  signs: Signs;
  /** What differs in the major versions before `before`. The first that fits counts. */
  older?: readonly ({ before: number } & Partial<Library>)[];
  /** Files that another library reads for it. */
  handsOver?: { path: RegExp; to: string };
  files?: FileConventions;
  /** The ways in which it keeps a plural's forms under keys of their own. The first is its present one. */
  plurals?: readonly PluralStyle[];
  /** Its files say what is a plural, by giving the forms as `[key, 'other']`. A key that only looks like one is none. */
  declaresPlurals?: boolean;
  /** Each locale declares its own, so it may have forms where the source has one text with a count, and the reverse. */
  declaresPerLocale?: boolean;
  /** The name of the number that chooses a plural form. The default is `count`, and `*` means a plural's only value. */
  countName?: string;
  /** Matches a text that shows that number. The default finds `count` in any braces. */
  showsCount?: RegExp;
  /** Its messages are marked for translation in the code, so none is a setting, whatever it looks like. */
  isAllText?: boolean;
  /** A translation may add a key for a grammatical context, such as `invited_female`. */
  hasContexts?: boolean;
  /** `home: { other: Home }` and `home: Home` are the same message. */
  otherIsBare?: boolean;
  /** A tag that is not HTML names a component, which the app must supply. */
  tagsAreComponents?: boolean;
  /** Keys that it gives a meaning to. The patterns must allow for any prefix that the config puts before a key. */
  keys?: {
    /** Their values are settings, such as a decimal separator, and are never translated. */
    settings?: RegExp;
    /** `""` is a real value for them. */
    mayBeBlank?: RegExp;
    /** They are looked up with a count, although their texts show none. */
    counted?: RegExp;
    /** It looks them up by itself, so the app's code need not mention them. */
    own?: RegExp;
    /** The values that it passes to them, whether or not the source uses those. */
    supplied?: readonly [keys: RegExp, names: readonly string[]][];
  };
}
