import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../catalog/errors.ts';

/** The package's own docs, which lie beside the folder that the bundle is in, or further up. */
function findDocs(dir = dirname(fileURLToPath(import.meta.url))): string | undefined {
  if (existsSync(join(dir, 'package.json'))) return existsSync(join(dir, 'docs')) ? join(dir, 'docs') : undefined;
  return dirname(dir) === dir ? undefined : findDocs(dirname(dir));
}

export function listDocs(): { slug: string; title: string; text: string }[] {
  const dir = findDocs();
  if (!dir) return [];
  return readdirSync(dir)
    .filter((name) => name.endsWith('.md'))
    .sort()
    .map((name) => {
      const [slug, text] = [name.slice(0, -'.md'.length), readFileSync(join(dir, name), 'utf8')];
      return { slug, title: /^# (.+)/m.exec(text)?.[1] ?? slug, text };
    });
}

export function readDoc(slug: string): string {
  const docs = listDocs();
  const doc = docs.find((each) => each.slug === slug);
  if (doc) return doc.text;
  throw new UserError('not_found', `There is no page "${slug}". These exist: ${docs.map((d) => d.slug).join(', ')}.`);
}
