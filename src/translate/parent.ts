function likely(locale: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(locale).maximize();
  } catch {
    // Projects use codes that are no valid tag, such as kab-KAB.
    return undefined;
  }
}

/**
 * The locale among `targets` that a regional one varies: `fr` for `fr-CA`, or else the language's main region, `fr-FR`.
 * One in another script is none.
 */
export function parentLocale(locale: string, targets: readonly string[]): string | undefined {
  const own = likely(locale);
  const kin = targets.filter((other) => other !== locale && (!own || likely(other)?.script === own.script));
  const [nearest] = kin.filter((other) => locale.startsWith(`${other}-`)).sort((a, b) => b.length - a.length);
  if (nearest || !own?.script) return nearest;
  const main = likely(`${own.language}-${own.script}`)?.baseName;
  return own.baseName === main ? undefined : kin.find((other) => likely(other)?.baseName === main);
}
