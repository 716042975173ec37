const simplified = (name: string) =>
  name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^a-z]/g, '');

const OTHER_NAMES = {
  'zh-Hans': ['Chinese Simplified', 'Simplified Chinese', 'schinese'],
  'zh-Hant': ['Chinese Traditional', 'Traditional Chinese', 'tchinese'],
  'pt-BR': ['Brazilian', 'Brazilian Portuguese', 'Portuguese Brazil', 'Portuguese Brazilian', 'Portuguese BR'],
  fa: ['Farsi'],
  bn: ['Bengali'],
};

function namesToLocales(): Map<string, string> {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const english = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  const names = letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => english.of(code) && Intl.getCanonicalLocales(code)[0] === code)
    .map((code) => [code, [english.of(code), new Intl.DisplayNames(code, { type: 'language' }).of(code)]] as const);
  const pairs = [...names, ...Object.entries(OTHER_NAMES)].flatMap(([locale, own]) =>
    own.map((name) => [simplified(name ?? ''), locale] as const),
  );
  return new Map(pairs.filter(([name]) => name.length > 3));
}

let locales: Map<string, string> | undefined;

/** The locale of a file that is named for its language, as `french.json` and `Deutsch.json` are. */
export function localeOfName(name: string): string | undefined {
  locales ??= namesToLocales();
  return locales.get(simplified(name));
}
