import { lineSpan } from '../../source/lines.ts';
import { isType } from '../patterns/candidate.ts';
import { findSingletons } from '../patterns/singleton.ts';
import { stacksOf } from '../stack/detect-stack.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findManualSingletons({ file, project }: SmellContext): Sighting[] {
  if (
    !stacksOf(project.layout)
      .of(file.path)
      .some(({ signature }) => signature.id === 'angular')
  )
    return [];
  return findSingletons(file, project).flatMap(({ subject, form, operations: [accessor] }) =>
    isType(subject) && form !== 'module' && accessor
      ? sightingIn(subject, {
          ...{
            anchors: [accessor.header, lineSpan(subject.line)],
            traits: subject.members.map(({ name }) => name),
            measures: [1],
          },
          message: `\`${subject.symbol}\` keeps its own single instance, behind \`${accessor.name}\`, in an Angular application.`,
          words: { name: subject.name, accessor: accessor.name },
        })
      : [],
  );
}
