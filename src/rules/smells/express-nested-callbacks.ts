import { display } from '../../facts/paths.ts';
import { lineSpan } from '../../source/lines.ts';
import { stacksOf } from '../stack/detect-stack.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findNestedCallbacks({ file, project, threshold }: SmellContext): Sighting[] {
  if (
    !stacksOf(project.layout)
      .of(file.path)
      .some(({ signature }) => signature.id === 'express')
  )
    return [];
  return file.functions.flatMap((fn) => {
    const levels = fn.idioms.filter(({ kind }) => kind === 'continuation');
    const depth = Math.max(0, ...levels.map((level) => level.depth ?? 0));
    const deepest = levels.find((level) => level.depth === depth);
    if (!deepest || depth <= threshold) return [];
    const first = display(
      fn.calls.findLast(
        ({ line, args }) => line <= (levels[0]?.line ?? 0) && args.some(({ kind }) => kind === 'function'),
      )?.path ?? 'step',
    );
    return sightingIn(fn, {
      ...{ anchors: [lineSpan(deepest.line), fn.header], traits: [first], measures: [depth] },
      message: `\`${fn.symbol}\` nests ${depth} error-first callbacks, starting with \`${first}\`.`,
      words: { call: first },
    });
  });
}
