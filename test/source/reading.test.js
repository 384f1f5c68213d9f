import fc from 'fast-check';
import { structuredPatch } from 'diff';
import { describe, expect, it } from 'vitest';
import { compareSnapshots } from '../../src/source/change.ts';
import { decode, isBinary } from '../../src/source/decode.ts';
import { addedLinesBetween, addedLinesOfPatch } from '../../src/source/diff.ts';
import { classOfPath } from '../../src/source/file-class.ts';
import { globFault, pathMatcher } from '../../src/source/globs.ts';
import { SEEDED, snapshotOf } from '../support/code.js';
import { SAVED_AS } from '../support/samples.js';

describe('decoding', () => {
  it.each(Object.entries(SAVED_AS))('undoes %s', (_, save) => {
    expect(decode(save('// Café\nlet a;\n'))).toBe('// Café\nlet a;\n');
  });

  it("reads Windows' curly quotes and old Mac line ends", () => {
    expect(decode(Buffer.from([0x93, 0x61, 0x94, 0x0d, 0x62]))).toBe('“a”\nb');
  });

  it('keeps UTF-8 that has a stray byte', () => {
    expect(decode(Buffer.concat([Buffer.from('é'), Buffer.from([0xff])]))).toBe('é\uFFFD');
  });

  it('does not take one NUL for a binary file', () => {
    expect([isBinary("const separator = '\0';"), isBinary('\x89PNG\0\0\0\x01\x02')]).toEqual([false, true]);
  });
});

it.each([
  ['src/latest/contest.ts', 'product'],
  ['src/build/steps.ts', 'product'],
  ['src/a.spec.tsx', 'test'],
  ['pkg/__tests__/a.js', 'test'],
  ['src/types.d.ts', 'declaration'],
  ['public/lib.min.js', 'minified'],
  ['vendor/lib.js', 'vendored'],
  ['src/generated-types.ts', 'generated'],
  ['pkg/dist/a.js', 'generated'],
])('%s is %s code', (path, expected) => {
  expect(classOfPath(path)).toBe(expected);
});

describe('globs', () => {
  it.each([
    ['legacy', 'src/legacy/a.js', true],
    ['legacy/', 'legacy/a/b.js', true],
    ['./src/legacy/**', 'src/legacy/.hidden/a.js', true],
    ['src\\legacy', 'src/legacy/a.js', true],
    ['*.proto', 'api/v1/a.proto', true],
    ['app/(shop)/**', 'app/(shop)/page.tsx', true],
    ['caf\u00e9/**', 'cafe\u0301/a.js', true],
    ['/legacy', 'src/legacy/a.js', false],
    ['legacy/**', 'legacy-two/a.js', false],
  ])('%s on %s gives %s', (glob, path, expected) => {
    expect(pathMatcher([glob])(path)).toBe(expected);
  });

  it.each(['*a*a*a*a*b', '!src/**', 'src/[a', '**/a/**/b/**/c/**/d'])('%s is refused', (glob) => {
    expect(globFault(glob)).toBeTypeOf('string');
  });
});

describe('added lines', () => {
  it('are the same from a patch as from the two texts', () => {
    const text = fc
      .array(fc.constantFrom('a', 'b', '+c', '-d', '@@ -1 +1 @@', ''), { maxLength: 30 })
      .map((lines) => `${lines.map((line) => `${line}\n`).join('')}end\n`);
    fc.assert(
      fc.property(text, text, (before, after) => {
        const { hunks } = structuredPatch('a', 'a', before, after);
        const patch = hunks
          .map((hunk) =>
            [
              `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`,
              ...hunk.lines,
            ].join('\n'),
          )
          .join('\n');
        const [fromPatch, fromTexts] = [addedLinesOfPatch(patch), addedLinesBetween(before, after)];
        const added = hunks
          .flatMap(({ lines }) => lines)
          .filter((line) => line.startsWith('+'))
          .map((line) => line.slice(1));
        expect([...fromPatch].map((line) => after.split('\n')[line - 1])).toEqual(added);
        expect(fromTexts.size).toBe(fromPatch.size);
      }),
      SEEDED,
    );
  });
});

it('a change follows renames, edited or not', async () => {
  const body = 'one();\ntwo();\nthree();\nfour();\n';
  const change = await compareSnapshots(
    snapshotOf({ 'a.js': body, 'logo.png': 'x', 'gone.js': 'other();\n', 'same.js': 'same' }),
    snapshotOf({
      'lib/b.ts': `${body}five();\n`,
      'img/logo.png': 'x',
      'new.js': 'fresh();\n',
      'same.js': 'same',
    }),
  );

  expect(change.files).toEqual([
    { path: 'img/logo.png', basePath: 'logo.png' },
    { path: 'lib/b.ts', basePath: 'a.js' },
    { path: 'new.js' },
  ]);
  expect(change.removed).toEqual(['gone.js']);
  expect([...(await change.addedLines(change.files[1]))]).toEqual([5]);
});
