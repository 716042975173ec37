/** Writers of PO, ARB and properties files in many layouts, for the property and fuzz tests. */

export const PO_HEADER = (more = '', charset = 'UTF-8') =>
  `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${charset}\\n"\n${more && `"${more}\\n"\n`}`;

function poEntry({ name, text, style }) {
  if (text === undefined && style % 4 === 0) return [];
  if (text === undefined && style % 4 === 1) return `#~ msgid "${name}"\n#~ msgstr "Ancien ${name}"\n`;
  const comments = [
    '',
    `#. On ${name}\n`,
    `#: ${name}.c:1\n#, c-format\n`,
    `#, fuzzy\n#| msgid "old ${name}"\n`,
    `# By ${name}\n`,
  ];
  const string = style % 3 === 0 && text ? `""\n"${text.replace(' ', ' "\n"')}"` : `"${text ?? ''}"`;
  return `${comments[style % 5]}msgid "${name}"\nmsgstr ${string}\n`;
}

export const PO = {
  path: 'po/{locale}.po',
  write: (_, items) => [PO_HEADER(), ...items.flatMap(poEntry)].join('\n'),
  own: (name, text) =>
    text
      .split(/\n\r?\n/)
      .filter((entry) => entry.includes(`msgid "${name}"`))
      .map((entry) => `${entry.trimEnd()}\n`),
};

export const ARB = {
  path: 'l10n/app_{locale}.arb',
  write(locale, items) {
    const members = items.flatMap(({ name, text, style }) =>
      text === undefined
        ? []
        : [`"${name}": "${text}"`, ...(style % 2 ? [`"@${name}": { "description": "On it" }`] : [])],
    );
    return `{\n  ${[`"@@locale": "${locale}"`, ...members].join(',\n  ')}\n}\n`;
  },
  own: (name, text) => text.match(new RegExp(`^.*"@?${name}".*\r?\n`, 'gm')) ?? [],
};

export const PROPERTIES = {
  path: 'messages_{locale}.properties',
  write: (_, items) =>
    items
      .filter(({ text }) => text !== undefined)
      .map(({ name, text, style }) => {
        const value = [text, text.replace(' ', ' \\\n    '), `${text} \\u00e9`, `${text} é`][style % 4];
        return `${['', '# A note\n', '\n! Another\n  '][style % 3]}${name}${['=', ' = ', ': ', ' ', '\t='][style % 5]}${value}\n`;
      })
      .join(''),
  own: (name, text) => text.match(new RegExp(`^.*${name}.*\r?\n`, 'gm')) ?? [],
};
