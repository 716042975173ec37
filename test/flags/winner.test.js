import { expect, test } from 'vitest';
import { loadParser } from '../../src/code/syntax/parser.ts';
import { keepWinner } from '../../src/code/winner/rewrite.ts';

const parse = await loadParser(false);
const DECISION = { name: 'color', group: 'test', params: { color: 'green', size: 2, wide: false } };
const rewrite = (text) => keepWinner(parse, { path: 'a.tsx', text }, DECISION);

test('a component keeps only what the winner shows, and loses the imports that it no longer needs', () => {
  const before = `import { track, useExperiment } from '@localeops/sdk/flags';
import { Fresh } from './fresh';
import Old from './old';

export function Buy({ ready }) {
  const { group, params } = useExperiment('color');
  const other = useExperiment('size');
  if (group === 'control') {
    return <Old />;
  }
  return (
    <button className={params.color} onClick={() => track('buy', { group })}>
      {params.wide && <Old />}
      {group === 'test' ? (
        <Fresh>
          {other.group}
        </Fresh>
      ) : (
        <Old />
      )}
      {group !== 'control' && ready && <b>Go</b>}
    </button>
  );
}
`;
  expect(rewrite(before).text).toBe(`import { track, useExperiment } from '@localeops/sdk/flags';
import { Fresh } from './fresh';

export function Buy({ ready }) {
  const other = useExperiment('size');
  return (
    <button className="green" onClick={() => track('buy', { group: 'test' })}>
      <Fresh>
        {other.group}
      </Fresh>
      {ready && <b>Go</b>}
    </button>
  );
}
`);
});

const inFunction = (body) => `function f(x) {\n${body.replace(/^/gm, '  ')}\n}\n`;

test.each([
  ["const won = e.group === 'test';\nif (won) {\n  // Why\n  return a();\n}\nb();\nreturn c();", '// Why\nreturn a();'],
  ["if (x) a();\nelse if (e.group === 'control') b();\nc();", 'if (x) a();\nc();'],
  ["if (e.group === 'control') a();\nelse if (x) b();\nelse c();", 'if (x) b();\nelse c();'],
  ["if (e.group === 'test') {\n  const x = 1;\n  a(x);\n}\nb(x);", '{\n  const x = 1;\n  a(x);\n}\nb(x);'],
  [
    "switch (e.group) {\n  case 'control':\n    a();\n    break;\n  case 'test':\n  default:\n    b();\n    c();\n    break;\n}",
    'b();\nc();',
  ],
  [
    "switch (e.group) {\n  case 'test':\n    a();\n  default:\n    b();\n}",
    "switch ('test') {\n  case 'test':\n    a();\n  default:\n    b();\n}",
  ],
  [
    'const { color: c, size = 1 } = e.params;\nreturn [c, size.toFixed(), (c) => c];',
    "return ['green', (2).toFixed(), (c) => c];",
  ],
  ['return () => e.params.wide ? null : { a: 1 };', 'return () => ({ a: 1 });'],
  ["return x() && e.group === 'control';", 'return x() && false;'],
])('%j is folded', (before, after) => {
  expect(rewrite(inFunction(`const e = flags.experiment('color');\n${before}`))).toEqual({ text: inFunction(after) });
});

test.each([
  'log(e);',
  'return e.params.other;',
  'const { other } = e.params;',
  'e.params.color = 1;',
  'useMemo(a, [e.params]);',
])('%j is left to a person, with its line', (use) => {
  expect(rewrite(inFunction(`const e = useExperiment('color');\n${use}`))).toEqual({
    line: 3,
    message: expect.stringContaining('by hand'),
  });
});
