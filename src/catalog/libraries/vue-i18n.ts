import { vue8, vue9, vue11 } from '../syntaxes/vue.ts';
import type { Library } from './library.ts';

export const vueI18n: Library = {
  syntax: 'vue',
  dialect: vue11,
  older: [
    { before: 9, dialect: vue8 },
    { before: 11, dialect: vue9 },
  ],
  signs: {
    packages: {
      'package.json': ['vue-i18n', 'petite-vue-i18n', '@nuxtjs/i18n', 'nuxt-i18n', '@intlify/unplugin-vue-i18n'],
    },
    majorWith: (name, major) =>
      name === 'nuxt-i18n' || (name === '@nuxtjs/i18n' && Number(major) < 8) ? '8' : undefined,
  },
};
