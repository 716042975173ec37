/** Android finds these languages only under their withdrawn codes. */
const OLD_CODES = { he: 'iw', id: 'in', yi: 'ji' };
const TO_OLD = new Map(Object.entries(OLD_CODES));
const FROM_OLD = new Map([...TO_OLD].map(([now, old]) => [old, now]));

/** The qualifiers that choose by something other than the locale. */
const NO_LOCALE =
  /(?:^|-)(?:m[cn]c\d+|v\d+|(?:sw|w|h)\d+dp|\d+x\d+|\w*dpi|ld(?:ltr|rtl)|small|normal|x?large|(?:not)?(?:long|round|night)|(?:no)?widecg|(?:high|low)dr|port|land|car|desk|television|tv|appliance|watch|vrheadset|notouch|finger|keys(?:exposed|hidden|soft)|nokeys|qwerty|12key|nav(?:exposed|hidden)|nonav|dpad|trackball|wheel|feminine|masculine|neuter)(?:-|$)/;

/** `pt-rBR` is pt-BR, `b+sr+Latn` is sr-Latn and `iw` is he. A folder such as `night` or `de-land` is no locale's. */
export function toLocale(qualifier: string): string {
  if (NO_LOCALE.test(qualifier)) return '';
  const tag = qualifier.startsWith('b+')
    ? qualifier.slice(2).replaceAll('+', '-')
    : qualifier.replace(/-r([A-Za-z]{2}|\d{3})$/, '-$1');
  return tag.replace(/^[a-z]+/, (language) => FROM_OLD.get(language) ?? language);
}

export function fromLocale(locale: string): string {
  const tag = locale.replace(/^[a-z]+/, (language) => TO_OLD.get(language) ?? language);
  const isShort = /^[a-z]{2,3}(?:-[A-Z]{2})?$/.test(tag) && !NO_LOCALE.test(tag);
  return isShort ? tag.replace('-', '-r') : `b+${tag.replaceAll('-', '+')}`;
}
