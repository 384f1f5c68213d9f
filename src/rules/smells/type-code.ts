import { lastName } from '../../facts/paths.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { byHeldState } from './held-state.ts';
import { symbolsOf } from './repetition.ts';
import { calledOf, sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

export function findTypeCodes(context: SmellContext): Sighting[] {
  const states = byHeldState(context.file, wordList(context, 'tags'), (fn) =>
    fn.branchings.map((branching) => ({ ...branching, path: branching.subject })),
  );
  return states.flatMap(({ holder, field, written, uses }) => {
    const methods = symbolsOf(uses);
    if (methods.length <= context.threshold) return [];
    const labels = unique(uses.flatMap(({ arms }) => arms.flatMap((arm) => arm.labels)));
    const [label = ''] = labels;
    return sightingIn(holder, {
      anchors: uses.map(({ span }) => lineSpan(span.start)),
      ...{ evidence: field, traits: labels, measures: [methods.length] },
      message: `${calledOf(holder)} switches on \`${field}\` in ${methods.length} methods: ${nameList(methods)}.`,
      words: { field, written, method: uses[0].fn.name, label, variant: pascalCase(lastName(label)) },
    });
  });
}
