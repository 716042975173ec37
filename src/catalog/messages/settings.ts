import type { Syntax } from './types.ts';

/** These match after any prefix that the config puts before a file's keys. */
const FORMAT_SETTING = new RegExp(
  `(?:^|\\.)(?:${[
    'number\\.(?:\\w+\\.){0,2}format(?:\\.\\w+)?',
    'number\\.(?:\\w+\\.){0,2}(?:separator|delimiter)',
    'date\\.(?:formats\\.[^.]+|order\\.\\d+)',
    'i18n\\.(?:transliterate|plural)\\..+',
  ].join('|')})$`,
);
const MAY_BE_BLANK = /(?:^|\.)(?:number\.human\.|support\.array\.|time\.[ap]m$)/;

/** Whether Rails reads the key as a setting, such as a decimal separator, rather than as text. */
export const isFormatSetting = (key: string, syntax: Syntax) => syntax === 'rails' && FORMAT_SETTING.test(key);

/** Whether `""` is a real value: a language may have no word for a unit, for "am", or between list items. */
export const mayBeBlank = (key: string, syntax: Syntax) => syntax === 'rails' && MAY_BE_BLANK.test(key);
