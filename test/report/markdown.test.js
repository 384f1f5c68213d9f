import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toMarkdown } from '../../src/report/markdown.ts';
import { toText } from '../../src/report/terminal.ts';
import { SEEDED } from '../support/code.js';
import { liveParts, render } from '../support/rendered.js';

const PIECES = [
  '@a',
  '#1',
  'GH-1',
  '`',
  '```',
  '\\',
  '|',
  '*',
  '_',
  '~~',
  '[x](y)',
  '![x](y)',
  '[^1]',
  '<b>',
  '<!--',
  '-->',
  '&#64;a',
  'https://a.example',
  'www.a.example',
  'a@b.example',
  '\n',
  '\n\n',
  '\r',
  '# ',
  '- ',
  '1. ',
  '> ',
  '    ',
  '===',
  '</details>',
  'a',
  ' ',
  '!',
];
const anyText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => pieces.join(''));

it('lets no text become a link, a mention, HTML or a block of its own', () => {
  fc.assert(
    fc.property(anyText, anyText, (a, b) => {
      const markdown = toMarkdown([
        {
          lines: [
            [a, ' ', { code: b }, ' ', { strong: a }],
            [b, { code: a }, { code: b }],
          ],
        },
        { list: [{ line: [a, '.'], details: [[b, '.']] }] },
        { table: { head: ['One', 'Two'], rows: [[{ code: a }, b]] } },
        { heading: 'End' },
      ]);
      const html = render(markdown);
      expect(liveParts(markdown)).toEqual([]);
      expect(markdown).not.toContain('<!--');
      expect([html.match(/<li>/g).length, html.match(/<td>/g).length, html.match(/<h\d>/g).length]).toEqual([
        2, 2, 1,
      ]);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

it('shows text as it was written', () => {
  const text = '1. a_b *c* <T> [d] \\ & $5';

  expect(render(toMarkdown([{ lines: [text] }]))).toBe('<p>1. a_b *c* &lt;T&gt; [d] \\ &amp; $5</p>');
});

it('links to web addresses only, which cannot break out of the link', () => {
  const linkTo = (url) => toMarkdown([{ lines: [['Look!', { link: 'ADR]', url }]] }]);

  expect(linkTo('https://example.com/a)b')).toBe('Look\\![ADR\\]](https://example.com/a%29b)');
  expect(linkTo('javascript:alert(1)')).toBe('Look\\!ADR\\]');
});

it('keeps within a size in bytes, and says what it cut', () => {
  const markdown = toMarkdown(
    [{ list: Array.from({ length: 500 }, () => ({ line: 'é'.repeat(500) })) }],
    10_000,
  );

  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(10_000);
  expect(markdown).toMatch(/and \d+ more, past GitHub's size limit/);
});

it('keeps escape sequences from the terminal', () => {
  expect(toText([{ lines: [{ code: 'a\x1b[2Jb' }] }])).toBe('a\uFFFD[2Jb');
});
