/**
 * Large packages that most runs never use, loaded on first use. The command's build gives each package that is required
 * here a file of its own, so that Node does not even parse it before then.
 */
export const onDemand = {
  gettext: (): typeof import('gettext-parser') => require('gettext-parser'),
  iconv: (): typeof import('iconv-lite') => require('iconv-lite'),
  saxes: (): typeof import('saxes') => require('saxes'),
  xml: (): typeof import('@rgrove/parse-xml') => require('@rgrove/parse-xml'),
};
