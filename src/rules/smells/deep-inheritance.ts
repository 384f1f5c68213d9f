import type { Project } from '../../facts/project.ts';
import { isClass, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

/** A class and the project's classes above it, nearest first. */
export function lineOfDescent(type: Type, project: Project): Type[] {
  const line = new Set([type]);
  for (const member of line) {
    const parent = project.typeNamed(member.file, member.extends[0]);
    if (parent && isClass(parent)) line.add(parent);
  }
  return [...line];
}

export function findDeepInheritance({ file, project, threshold }: SmellContext): Sighting[] {
  return file.types.filter(isClass).flatMap((type) => {
    const names = lineOfDescent(type, project).map(({ name }) => name);
    // Errors are sorted into kinds by inheritance, and inherit no behaviour to speak of.
    if (names.length <= threshold || /(Error|Exception)$/.test(type.name)) return [];
    return sightingIn(type, {
      ...{ anchors: [lineSpan(type.line)], traits: names.slice(1), measures: [names.length] },
      message: `\`${type.symbol}\` is ${names.length} levels deep (the limit is ${threshold}): \`${names.toReversed().join(' > ')}\`.`,
      words: { name: type.name, parent: names[1] ?? '', root: names.at(-1) ?? '' },
    });
  });
}
