import { memberNamed, methodsOf } from '../../facts/source-file.ts';
import { nameList } from '../../source/wording.ts';
import { isPlaceholder } from '../patterns/structure.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findRefusedBequests({ file, project, threshold }: SmellContext): Sighting[] {
  return file.types.flatMap((type) => {
    const parents =
      type.kind === 'class' && !type.abstract && !/^(Null|No[Oo]p|Empty|Mock|Fake|Stub)/.test(type.name)
        ? project.ancestors(type).filter(({ kind }) => kind === 'class')
        : [];
    const refused = methodsOf(type).filter((fn) => {
      const inherited = parents.map((parent) => memberNamed(parent, fn.name)).find(Boolean);
      // An empty body is a fair answer to a hook that did nothing anyway.
      return (
        inherited !== undefined &&
        !fn.abstract &&
        isPlaceholder(fn) &&
        (fn.throws.length > 0
          ? inherited.throws.length === 0 || inherited.statements > 1
          : !isPlaceholder(inherited))
      );
    });
    const [first] = refused;
    if (!first || refused.length <= threshold) return [];
    const [parent, names] = [parents[0]?.name ?? '', refused.map(({ name }) => name)];
    return sightingIn(type, {
      anchors: refused.map(({ span }) => span),
      ...{ traits: names, measures: [refused.length] },
      message: `\`${type.symbol}\` extends \`${parent}\` but refuses ${nameList(names)}.`,
      words: { name: type.name, parent, method: first.name },
    });
  });
}
