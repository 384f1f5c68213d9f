import { display, lastName } from '../../facts/paths.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { filesOf, productIndex, symbolsOf } from './repetition.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

const byMapping = productIndex((fn) => fn.mappings.map(({ pairs }) => pairs.join()));

export function findRepeatedConversions({ file, project, threshold }: SmellContext): Sighting[] {
  return file.functions.flatMap((fn) =>
    fn.mappings.flatMap(({ pairs, source, span }) => {
      const copies = byMapping(project, pairs.join());
      if (copies.length <= threshold) return [];
      const from = /^\$\d|\[/.test(display(source)) ? 'source' : lastName(source);
      return sightingIn(fn, {
        ...{
          span,
          anchors: [span],
          evidence: pairs.join(),
          traits: pairs,
          measures: [1],
          group: pairs.join(),
          spread: filesOf(copies).length,
        },
        message: `The mapping ${nameList(pairs, 3)} is written out ${copies.length} times, in ${nameList(symbolsOf(copies), 3)}.`,
        words: {
          source: from,
          pair: pairs[0]?.replace(': ', `: ${from}.`) ?? '',
          converter: `from${pascalCase(from)}`,
        },
      });
    }),
  );
}
