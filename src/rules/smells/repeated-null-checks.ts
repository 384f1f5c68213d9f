import { lineSpan } from '../../source/lines.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { delegatesOf } from '../patterns/delegates.ts';
import { actorsIn } from '../patterns/family.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findRepeatedNullChecks({ file, project, threshold }: SmellContext): Sighting[] {
  return actorsIn(file).flatMap((type) =>
    delegatesOf(type, project).flatMap(({ path, name, methods, setters, creations, uses, declared }) => {
      // One that the class makes itself is checked to see whether it has been made yet.
      if (setters.length === 0 || creations.length > 0) return [];
      const checks = type.code
        .filter((fn) => fn.throws.length === 0 && uses.some((use) => use.fn === fn))
        .flatMap(({ guards }) => guards.filter((guard) => guard.path === path));
      if (checks.length <= threshold) return [];
      return sightingIn(type, {
        anchors: checks.map(({ line }) => lineSpan(line)),
        ...{ evidence: name, traits: methods, measures: [checks.length] },
        confidence: checks.some(({ hasAlternative }) => hasAlternative) ? 'high' : 'medium',
        message: `\`${type.symbol}\` checks ${checks.length} times whether \`${name}\` is there${methods.length > 0 ? `, before ${nameList(methods, 3)}` : ''}.`,
        words: {
          field: name,
          method: methods[0] ?? 'call',
          empty: `no${pascalCase(declared?.name ?? name)}`,
        },
      });
    }),
  );
}
