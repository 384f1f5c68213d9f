import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { signatures } from '../../src/rules/signatures.ts';
import { isSource } from '../../src/source/file-class.ts';
import { filesIn, reviewOf, SEEDED } from '../support/code.js';
import { LEAKY_OBSERVER, NO_MOMENT, USES_MOMENT } from '../support/samples.js';

const SAMPLES = [
  ...[...signatures().smells.values()].flatMap(({ examples }) => examples.match),
  LEAKY_OBSERVER,
  USES_MOMENT,
].map(filesIn);
const OPTIONS = { decisions: NO_MOMENT };
const RUNS = { ...SEEDED, numRuns: 120 };

async function eachSource(files, edit) {
  const entries = Object.entries(files).map(async ([path, text]) => [
    path,
    isSource(path) ? await edit(text, path) : text,
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

function insertLines(text, places) {
  const lines = text.split('\n');
  for (const [place, line] of places) lines.splice(place % (lines.length + 1), 0, line);
  return lines.join('\n');
}

const insertions = fc.array(fc.tuple(fc.nat(), fc.constantFrom('', '   ', '// A remark', '/* Another */')), {
  maxLength: 12,
});
const restylings = fc.record({
  insertions,
  lineEnd: fc.constantFrom('\n', '\r\n'),
  style: fc.option(
    fc.record({
      printWidth: fc.integer({ min: 20, max: 160 }),
      semi: fc.boolean(),
      singleQuote: fc.boolean(),
      useTabs: fc.boolean(),
      arrowParens: fc.constantFrom('always', 'avoid'),
    }),
  ),
});

function restyle(files, { insertions: places, lineEnd, style }) {
  return eachSource(files, async (text, filepath) => {
    const formatted = style ? await format(text, { ...style, filepath }) : text;
    // Inside markup, a remark would be text.
    return insertLines(formatted, filepath.endsWith('x') ? [] : places).replaceAll('\n', lineEnd);
  });
}

/** The edits that move every file into a folder. */
function moveInto(folder, base, files) {
  return Object.fromEntries([
    ...Object.keys(base).map((path) => [path, null]),
    ...Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]),
  ]);
}

const printsOf = ({ findings }) => findings.map(({ fingerprint }) => fingerprint).sort();
const sample = fc.constantFrom(...SAMPLES);

describe('for any sample of any rule', () => {
  it('new lines, line ends and reformatting change no fingerprint', () =>
    fc.assert(
      fc.asyncProperty(sample, restylings, async (files, restyling) => {
        const plain = printsOf(await reviewOf({}, files, OPTIONS));

        expect(plain).not.toEqual([]);
        expect(printsOf(await reviewOf({}, await restyle(files, restyling), OPTIONS))).toEqual(plain);
      }),
      RUNS,
    ));

  it('restyling or renaming old code introduces nothing, even beside a real edit', () =>
    fc.assert(
      fc.asyncProperty(
        sample,
        restylings,
        fc.boolean(),
        fc.boolean(),
        async (files, restyling, isMoved, isEdited) => {
          const edited = await eachSource(files, (text) =>
            isEdited ? `${text}\nexport const added = 1;\n` : text,
          );
          const head = await restyle(edited, restyling);
          const review = await reviewOf(files, isMoved ? moveInto('moved', files, head) : head, OPTIONS);

          expect([review.findings, review.fixed]).toEqual([[], []]);
        },
      ),
      RUNS,
    ));

  it('renaming the file that gains a finding keeps its fingerprint', () =>
    fc.assert(
      fc.asyncProperty(sample, async (files) => {
        const filler = (path) => Array.from({ length: 400 }, (_, i) => `// ${path} ${i}\n`).join('');
        const base = await eachSource(files, (_, path) => filler(path));
        const head = await eachSource(files, (text, path) => filler(path) + text);

        expect(printsOf(await reviewOf(base, moveInto('moved', base, head), OPTIONS))).toEqual(
          printsOf(await reviewOf(base, head, OPTIONS)),
        );
      }),
      { ...RUNS, numRuns: 60 },
    ));

  it('an inline comment stands on a line that the change wrote', async () => {
    let comments = 0;
    await fc.assert(
      fc.asyncProperty(sample, fc.nat(), fc.integer({ min: 1, max: 12 }), async (files, start, length) => {
        // Each line is numbered, so that a line of the head is new exactly when the base lacks its text.
        const head = await eachSource(files, (text, path) =>
          path.endsWith('x') ? text : text.replace(/$/gm, (_, at) => ` // ${at}`),
        );
        const base = await eachSource(head, (text) =>
          text
            .split('\n')
            .toSpliced(start % text.split('\n').length, length)
            .join('\n'),
        );
        for (const { file, line, placement } of (await reviewOf(base, head, OPTIONS)).findings) {
          if (placement !== 'inline') continue;
          comments++;
          expect(base[file].split('\n')).not.toContain(head[file].split('\n')[line - 1]);
        }
      }),
      SEEDED,
    );

    expect(comments).toBeGreaterThan(10);
  });
});
