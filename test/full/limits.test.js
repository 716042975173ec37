import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { SYNTAX_NAMES } from '../../src/catalog/syntaxes/index.ts';
import { cli, spawnCli } from '../support/cli.js';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

const MIB = 2 ** 20;
const capped = (mebibytes) => ({ NODE_OPTIONS: `--max-old-space-size=${mebibytes}` });
/** Processor time, so that a busy machine fails nothing. It is there to catch what would run for hours. */
const CPU_SECONDS = 60;

const configFor = (extension, syntax = 'icu') =>
  `source: en\nfiles: [{ path: "l/{locale}.${extension}", syntax: ${syntax} }]\ntranslate: { provider: pseudo }\n`;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join('');
const nested = (depth, inside = '"x"') => `${'{"a":'.repeat(depth)}${inside}${'}'.repeat(depth)}`;

/** Runs the command, and fails if a cap ends it. */
async function within(mebibytes, args, cwd) {
  const child = spawnCli(args, { cwd, env: capped(mebibytes) });
  execFileSync('prlimit', [`--pid=${child.pid}`, `--cpu=${CPU_SECONDS}`]);
  const [stdout, stderr, [code, signal]] = await Promise.all([
    child.stdout.toArray(),
    child.stderr.toArray(),
    once(child, 'close'),
  ]);
  const output = Buffer.concat([...stdout, ...stderr]).toString();
  expect(signal, output.slice(-500)).toBeNull();
  return { code, output };
}

const withFrench = (extension, text) =>
  createRepo({
    'localeops.yml': configFor(extension),
    [`l/en.${extension}`]: '{"a": "x"}',
    [`l/fr.${extension}`]: text,
  });

test.for([
  ['a file of over 20 MiB', 'json', () => `{}${' '.repeat(20 * MIB - 1)}`, /limit of 20 MiB.*LOCALEOPS_MAX_FILE_BYTES/],
  ['nesting of 65', 'json', () => nested(65), /limit of 64 levels/],
  ['nesting of 65', 'yml', () => `${times(65, (at) => `${' '.repeat(at)}a:\n`).trimEnd()} x\n`, /limit of 64 levels/],
  ['ten million brackets', 'json', () => `{"a":${'['.repeat(10_000_000)}`, /limit of 64 levels/],
  ['ten million brackets', 'yml', () => `a: ${'['.repeat(10_000_000)}`, /limit of 64 levels/],
  ['five million dashes', 'yml', () => `a:\n${'- '.repeat(5_000_000)}x\n`, /limit of 64 levels/],
  ['a key of 4,097 characters', 'json', () => ({ ['k'.repeat(4097)]: 'x' }), /limit of 4,096 characters/],
  ['a long key over many strings', 'json', () => `{"${'k'.repeat(MIB)}":[${'"x",'.repeat(100_000)}"x"]}`, /4,096/],
  ['a value of over 64 KiB', 'json', () => ({ a: `${'é'.repeat(32_768)}x` }), /limit of 64 KiB/],
  ['a value of 19 MiB', 'yml', () => `a: |\n${'  word word\n'.repeat((19 * MIB) / 12)}`, /limit of 64 KiB/],
  [
    'a billion laughs',
    'yml',
    () => `a0: &a0 ha\n${times(30, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`)}`,
    /alias/i,
  ],
  [
    'a billion merges',
    'yml',
    () => `a0: &a0 {k: ha}\n${times(30, (at) => `a${at + 1}: &a${at + 1} {x: {<<: *a${at}}, y: {<<: *a${at}}}\n`)}`,
    /alias/i,
  ],
  [
    'one long text under many aliases',
    'yml',
    () => `a: &a ${'x'.repeat(60_000)}\n${times(50_000, (at) => `k${at}: *a\n`)}`,
    /alias/i,
  ],
  ['an alias inside itself', 'yml', () => 'a: &a {b: *a}\n', /alias|\*a/i],
])('%s in %s is refused by name, within 256 MiB', async ([, extension, make, refusal]) => {
  const { dir } = withFrench(extension, make());
  const { code, output } = await within(256, ['check'], dir);
  expect([code, output]).toEqual([1, expect.stringMatching(refusal)]);
});

const FILLERS = {
  json: () => `{\n${times(200_000, (at) => `  "key${at}": "${'word '.repeat(17)}",\n`)}  "a": "x"\n}\n`,
  yml: () => `${times(200_000, (at) => `key${at}: ${'word '.repeat(18)}end\n`)}a: x\n`,
};

test.for(['json', 'yml'])('%s files at every limit are checked and spliced, within 1 GiB', async (extension) => {
  const large = FILLERS[extension]();
  expect(large.length / (20 * MIB)).toBeCloseTo(0.99, 1);
  const repo = createRepo({
    'localeops.yml': configFor(extension),
    [`l/en.${extension}`]: `{"a": "x", "deep": ${nested(63)}, "${'k'.repeat(extension === 'json' ? 4096 : 1000)}": "x"}\n`,
    [`l/de.${extension}`]: `{"a": "${'é'.repeat(32_768)}"}\n`,
    [`l/fr.${extension}`]: large,
  });
  expect((await within(1024, ['translate'], repo.dir)).code).toBe(0);
  const { code, output } = await within(1024, ['status', '--json'], repo.dir);
  expect([code, JSON.parse(output).locales]).toMatchObject([0, { de: { translated: 3 }, fr: { translated: 3 } }]);
});

test('20,000 locale files are read, and one more is refused', async () => {
  const files = Array.from({ length: 20_000 }, (_, at) => [`l/${at % 2 ? 'fr' : 'en'}/c${at >> 1}.json`, '{"a":"x"}']);
  const config = 'source: en\nfiles: [{ path: "l/{locale}/{chunk}.json" }]\n';
  const repo = createRepo({ 'localeops.yml': config, ...Object.fromEntries(files) });
  const { output } = await within(512, ['check', '--json'], repo.dir);
  expect(JSON.parse(output).locales.fr).toMatchObject({ total: 10_000, translated: 10_000 });
  repo.commit({ 'l/en/more.json': '{}' });
  for (const command of ['check', 'sync']) {
    const refused = await within(256, [command], repo.dir);
    expect(refused.code).not.toBe(0);
    expect(refused.output).toMatch(/20,?000.*LOCALEOPS_MAX_FILES/);
  }
});

const KNOTS = [
  '{',
  '{{',
  '{a,plural,other{',
  '{a,select,b{',
  '%',
  '%{',
  '%<',
  '%1',
  '$',
  '$t(',
  '<',
  '<a ',
  '<a>',
  '<a b="',
  '@:',
  '|',
  "'",
  '[',
  ' ',
  '0',
  'a',
  'a.',
  'a@',
  '&',
];

test.for(SYNTAX_NAMES)(
  '%s messages of nothing but openings are checked and drafted, within 512 MiB',
  async (syntax) => {
    const strings = (end) =>
      Object.fromEntries(KNOTS.map((knot, at) => [`k${at}`, knot.repeat(65_000 / knot.length) + end]));
    const repo = createRepo({
      'localeops.yml': configFor('json', syntax),
      'l/en.json': strings('{<%$'),
      'l/fr.json': strings('{<%$!'),
      'l/de.json': {},
    });
    const { output } = await within(512, ['check', '--json'], repo.dir);
    expect(JSON.parse(output).locales.de.missing).toBe(KNOTS.length);
    expect((await within(512, ['translate'], repo.dir)).output).not.toMatch(/call stack|Invalid string length/);
  },
);

test.for([
  ['of over 1 MiB', `# ${'x'.repeat(MIB)}`, /limit of 1 MiB/],
  ['of brackets', `source: ${'['.repeat(500_000)}`, /localeops\.yml:1/],
  ['of laughs', `a0: &a0 ha\n${times(30, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`)}`, /aliases/],
])('a config %s is refused, within 512 MiB', async ([, config, refusal]) => {
  const { code, output } = await within(512, ['check'], createRepo({ 'localeops.yml': config }).dir);
  expect([code, output]).toEqual([2, expect.stringMatching(refusal)]);
});

test('the API takes its largest request, refuses what is larger, and lives on, within 512 MiB', async () => {
  const data = tempDir();
  const project = (await cli(['projects', 'create', 'shop', '--data', data, '--json'])).json();
  const server = await startServer(['serve', '--data', data], { env: capped(512) });
  execFileSync('prlimit', [`--pid=${server.pid}`, `--cpu=${CPU_SECONDS}`]);
  const api = apiClient(fetch, { ...project, url: server.url });
  await api.post('/v1/profiles', { name: 'en:prod' });
  const send = async (body) => (await api.request('POST', '/v1/profiles/en:prod/keys/bulk', body)).body;
  const keys = (count, value) => Array.from({ length: count }, (_, at) => ({ key: `${at}`.padEnd(4096, 'k'), value }));

  expect(await send({ keys: keys(500, 'x'.repeat(65_536)) })).toMatchObject({ created: 500, errors: [] });
  expect((await send({ keys: keys(501, 'x') })).error.message).toContain('at most 500');
  const over = [
    { key: 'k'.repeat(4097), value: 'x' },
    { key: 'a', value: 'x'.repeat(65_537) },
  ];
  expect((await send({ keys: over })).errors).toMatchObject([
    { message: expect.stringMatching(/4,?096/) },
    { message: expect.stringContaining('64 KiB') },
  ]);
  expect((await send(`{"keys":[${'['.repeat(MIB)}${']'.repeat(MIB)}]}`)).error.message).toContain('levels deep');
  expect((await send(`{"keys":[${'0,'.repeat(5 * MIB)}0]}`)).error.message).toContain('more than 300,000 values');
  expect((await send(' '.repeat(64 * MIB + 1))).error.message).toContain('64 MiB');
  expect(server.problems()).toEqual([]);
  expect(await server.stop()).toBe(0);
});
