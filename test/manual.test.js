import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../scripts/bundle.mjs';
import { FENCE, PAGES, readPage } from './support/manual.js';

const proseOf = (page) => readPage(page).replace(FENCE, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    page,
    target: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));

test("the manual's links lead to files and headings that exist", () => {
  const links = ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', ...PAGES].flatMap(linksOf);
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test.for(PAGES)('no two headings of %s share an anchor', (page) => {
  expect(anchorsOf(page)).toEqual([...new Set(anchorsOf(page))]);
});

test('the README leads to every page', () => {
  expect(linksOf('README.md').map(({ target }) => target)).toEqual(expect.arrayContaining(PAGES));
});
