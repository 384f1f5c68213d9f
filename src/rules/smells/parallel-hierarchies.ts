import type { Project } from '../../facts/project.ts';
import { isClass, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy, memoizeWeakly, overlap, unique } from '../../source/lists.ts';
import { nameList, pascalCase, wordsOf } from '../../source/wording.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

const MIN_OVERLAP = 0.75;

/** Each base's direct subclasses, by what is left of their names without the words that they all share. */
const hierarchies = memoizeWeakly((project: Project) => {
  const classes = [...project.files.values()]
    .filter(
      (file) =>
        file.class === 'product' &&
        file.facts.types.some((type) => type.extends.length + type.implements.length > 0),
    )
    .flatMap(({ types }) => types.filter(isClass));
  const byBase = groupBy(classes, (type) =>
    project.typeNamed(type.file, type.extends[0] ?? type.implements[0]),
  );
  return [...byBase].flatMap(([base, subclasses]) => {
    const isCommon = (word: string): boolean => subclasses.every(({ name }) => wordsOf(name).includes(word));
    const kindOf = ({ name }: Type): string =>
      pascalCase(
        wordsOf(name)
          .filter((word) => !isCommon(word))
          .join(' '),
      );
    return base ? [{ base, subclasses, kindOf, kinds: new Set(subclasses.map(kindOf).filter(Boolean)) }] : [];
  });
});

export function findParallelHierarchies({ file, project, threshold }: SmellContext): Sighting[] {
  return file.types
    .filter((type) => isClass(type) && type.extends.length + type.implements.length > 0)
    .flatMap((type) => {
      const own = hierarchies(project).find(
        ({ subclasses, kinds }) => kinds.size > threshold && subclasses.includes(type),
      );
      const twin =
        own &&
        hierarchies(project).find(
          (other) =>
            other !== own &&
            other.base.name !== own.base.name &&
            other.kinds.has(own.kindOf(type)) &&
            other.kinds.size > threshold &&
            overlap(other.kinds, own.kinds) >= MIN_OVERLAP,
        );
      if (!own || !twin) return [];
      const shared = [...own.kinds].filter((kind) => twin.kinds.has(kind));
      const bases = [own.base.name, twin.base.name].sort();
      return sightingIn(type, {
        ...{ anchors: [lineSpan(type.line)], traits: [...bases, own.kindOf(type)], measures: [1] },
        ...{
          group: bases.join(),
          spread: unique([...own.subclasses, ...twin.subclasses].map((subclass) => subclass.file)).length,
        },
        message: `${nameList(bases)} each have a subclass for ${nameList(shared, 4)}.`,
        words: { name: type.name, base: own.base.name, twin: twin.base.name, kind: own.kindOf(type) },
      });
    });
}
