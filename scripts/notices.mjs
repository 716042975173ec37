import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { root } from './bundle.mjs';

const PACKAGE = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeOf(folder) {
  const read = (file) => readFileSync(resolve(root, folder, file), 'utf8').trim();
  const { name, version, license = 'see its own text', author } = JSON.parse(read('package.json'));
  const texts = readdirSync(resolve(root, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(?:licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => read(entry.name));
  const credit = `The package ships no licence text.${author ? ` Its author is ${author.name ?? author}.` : ''}`;
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [credit])].join('\n\n');
}

/** The licences of the packages that have code in a bundle, from esbuild's metafile. */
export function notices({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.flatMap((path) => PACKAGE.exec(path)?.[0] ?? []));
  const all = [...new Set([...folders].map(noticeOf))].sort();
  return `${['This bundle holds code from the packages below.', ...all].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
