import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { segmentsOf } from '../../src/catalog/html/segments.ts';
import { spliceHtml } from '../../src/catalog/html/splice.ts';
import { fromIcu, toIcu } from '../../src/hosted/texts/message.ts';

const messagesIn = (html) => segmentsOf(html).map(({ message }) => message);
const translated = (html, translate) => spliceHtml(html, segmentsOf(html), translate);

test.each([
  ['<p>Read <a href="/t">the <b>terms</b></a>\n  first.</p>', ['Read <t1>the <t2>terms</t2></t1> first.']],
  ['<nav><a href=/>Home</a> | <a href=/a>About</a></nav>', ['Home', 'About']],
  ['<p><b>Big</b> <i>sale</i></p>', ['<t1>Big</t1> <t2>sale</t2>']],
  ['Run <code>npm test</code>,<br>then <img alt="A cat">', ['Run <t1></t1>,<t2></t2>then <t3></t3>', 'A cat']],
  ['<p>Hi <span data-no-translate title="No">Ada</span></p><div translate=no><p>No</p></div>', ['Hi <t1></t1>']],
  ['<script>no</script><style>no{}</style><pre>no</pre><textarea placeholder=Yes>no</textarea>', ['Yes']],
  ['<!DOCTYPE html><title>Fish &amp; chips</title><meta name=description content="Good">', ['Fish & chips', 'Good']],
  ['<ul><li>One<li>Two <b>left open</ul><tr><td>42 €', ['One', 'Two', 'left open']],
  ['<select><option>Sent</option><option value=r>Red</option></select><input type=submit value=Go>', ['Red', 'Go']],
  ['<a href=/><h2>Title</h2>More</a>', ['Title', 'More']],
])('finds the segments of %s', (html, messages) => expect(messagesIn(html)).toEqual(messages));

test('keeps every other byte, and lets tags change places', () => {
  const html = `<!-- x --><P CLASS='a'>\r\n  A <B>red</B> <a href=/c title='My car'>car</a>&nbsp;!\r\n</P><img alt=Cat><p>&copy; Us</p>`;
  const french = {
    'A <t1>red</t1> <t2>car</t2>\u00a0!': 'Une <t2>auto</t2> <t1>rouge</t1>\u00a0!',
    'My car': "L'auto",
    Cat: 'Un "chat"',
    '© Us': '© Us',
  };
  expect(translated(html, (message) => french[message])).toEqual({
    html: `<!-- x --><P CLASS='a'>\r\n  Une <a href=/c title='L&#39;auto'>auto</a> <B>rouge</B>&nbsp;!\r\n</P><img alt="Un &quot;chat&quot;"><p>&copy; Us</p>`,
    pending: 0,
  });
});

test.each(['<t1>a</t1> <t1>b</t1> <t2>c</t2>', '<t1>a <t2>b</t2></t1>', '<t1>a</t1>', '<t1></t1> <t2>b</t2>'])(
  'leaves the source where the translation is %s',
  (answer) => {
    const html = 'See <a href=/a>this</a> or <a href=/b>that</a>';
    expect(translated(html, () => answer)).toEqual({ html, pending: 1 });
  },
);

test('no answer changes the elements or attributes of any HTML', () => {
  const bits = `<p> </p> <b> </b> <i> </i> </a> <br> <table> </table> <td> <tr> <li> <!--c--> <title> </title> <svg> </svg>
    <code> </code> <script> </script> <select> <noscript> <span> </span> </div> word word word &amp; &lt; < & \r\n <pre> <body> <`;
  const piece = fc.constantFrom(...bits.split(' '), ' ', '<a href="/x" title=Go>', "<img alt='A b'>", '<input title="');
  const outline = ({ nodeName, attrs = [], childNodes = [] }) =>
    nodeName === '#text' ? [] : [[nodeName, attrs.map(({ name }) => name), childNodes.flatMap(outline)]];
  const hostile = `x"' onload=a </title><script>a()</script><a href=//x>`;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), (pieces) => {
      const html = pieces.join('');
      expect(translated(html, (message) => message).html).toBe(html);
      const result = translated(html, (message) => hostile + message).html;
      expect(outline(parseFragment(result))).toEqual(outline(parseFragment(html)));
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
});

test('a text comes back from ICU as it was', () => {
  for (const text of ["l'<t1>eau</t1> d'{name}", 'a {{b}} <c> }', "it's '' '"]) {
    expect(fromIcu(toIcu(text, 'plain'))).toBe(text);
  }
});
