import { describe, expect, it } from 'vitest';
import { signatures } from '../../src/rules/signatures.ts';
import { formatSpan } from '../../src/source/lines.ts';
import { patternsOf, smellsOf } from './code.js';

/** `finds` maps a title to `[code, 'symbol lines']`; `spares` maps a title to code. */
export function testSmell(id, { finds, spares }) {
  describe(id, () => {
    it.each(Object.entries(finds))('finds %s', async (_, [code, ...expected]) => {
      expect(
        (await smellsOf(code, id)).map(({ symbol, span }) => `${symbol} ${formatSpan(span)}`.trim()),
      ).toEqual(expected);
    });
    it.each(Object.entries(spares))('spares %s', async (_, code) => {
      expect(await smellsOf(code, id)).toEqual([]);
    });
  });
}

/**
 * `finds` maps a title to `[code, symbol]`, and no other pattern may be seen in that code; `misses` maps a title to code.
 * `flaws` maps a check to `[criterion, flawed code]`, which must score below `sound` on that criterion for that reason.
 */
export function testPattern(id, { finds, misses, sound, flaws = {} }) {
  describe(id, () => {
    it.each(Object.entries(finds))('finds %s', async (_, [code, symbol]) => {
      const found = (await patternsOf(code)).filter(
        ({ pattern, signature }) => pattern === id || !signature.everyday,
      );
      expect(found.map((instance) => `${instance.pattern} ${instance.symbol}`)).toEqual([`${id} ${symbol}`]);
    });
    it.each(Object.entries(misses))('does not take %s for it', async (_, code) => {
      expect((await patternsOf(code, id)).map(({ symbol }) => symbol)).toEqual([]);
    });
    it('has a flawed sample for each of its checks', () => {
      expect(Object.keys(flaws).sort()).toEqual(Object.keys(signatures().patterns.get(id).checks).sort());
    });
    it.each(Object.entries(flaws))('deducts for %s', async (check, [criterion, code, better = sound]) => {
      const [[good], [flawed]] = [await patternsOf(better, id), await patternsOf(code, id)];
      expect(good.evaluation.deductions.map((deduction) => deduction.check)).not.toContain(check);
      expect(flawed.evaluation.deductions).toContainEqual(expect.objectContaining({ check, criterion }));
      expect(flawed.evaluation.scores[criterion]).toBeLessThan(good.evaluation.scores[criterion]);
    });
  });
}

/** The text with one part replaced. A part that is not there is a slip in the test. */
export function edit(text, part, replacement) {
  if (!text.includes(part)) throw new Error(`The sample does not hold ${part}`);
  return text.replace(part, () => replacement);
}
