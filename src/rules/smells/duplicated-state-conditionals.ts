import { lastName } from '../../facts/paths.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { byHeldState } from './held-state.ts';
import { symbolsOf } from './repetition.ts';
import { calledOf, sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

export function findDuplicatedStateConditionals(context: SmellContext): Sighting[] {
  const states = byHeldState(context.file, wordList(context, 'states'), (fn) => [
    ...fn.comparisons,
    ...fn.branchings.flatMap(({ subject, arms }) =>
      arms.flatMap(({ labels, line }) => labels.map((label) => ({ path: subject, label, line }))),
    ),
  ]);
  return states.flatMap(({ holder, field, written, uses }) => {
    const methods = symbolsOf(uses);
    // A variable that nothing changes is an option, or a component's state for one rendering.
    const isChanging =
      written !== field ||
      context.file.functions.some(
        (fn) => fn !== holder && fn.assignments.some(({ path }) => path === uses[0].path),
      );
    if (methods.length <= context.threshold || !isChanging) return [];
    const labels = unique(uses.map(({ label }) => label));
    const [{ fn, label }] = uses;
    return sightingIn(holder, {
      anchors: uses.map(({ line }) => lineSpan(line)),
      ...{ evidence: field, traits: labels, measures: [methods.length] },
      confidence: labels.length > 1 ? 'high' : 'medium',
      message: `${calledOf(holder)} tests \`${field}\` against ${nameList(labels, 4)} in ${methods.length} methods: ${nameList(methods, 4)}.`,
      words: { field, written, method: fn.name, label, variant: pascalCase(lastName(label)) },
    });
  });
}
