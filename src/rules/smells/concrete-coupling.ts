import { publicMethods, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { isPlaceholder, isSettings } from '../patterns/structure.ts';
import { filesOf } from './repetition.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';
import { isWiringFile } from './wiring.ts';

/** An interface with operations, or the class that stands for one in JavaScript. */
function isContract(type: Type): boolean {
  const methods = publicMethods(type);
  return !isSettings(type) && methods.length > 0 && methods.every(isPlaceholder);
}

export function findConcreteCoupling(context: SmellContext): Sighting[] {
  const { file, project, threshold } = context;
  const sites = isWiringFile(file, project)
    ? []
    : file.functions.flatMap((fn) =>
        fn.creations.map((call) => ({ fn, call, type: project.declarationAt(file, call.path)?.type })),
      );
  return [...groupBy(sites, ({ type }) => type)].flatMap(([type, [{ fn, call }]]) => {
    const contract = type && project.ancestors(type).find(isContract);
    if (!type || !contract || type.file === file) return [];
    const files = filesOf(project.creationsOf(type)).filter(
      (other) => other !== type.file && !isWiringFile(other, project),
    );
    if (files.length <= threshold) return [];
    return sightingIn(fn, {
      ...{
        span: lineSpan(call.line),
        anchors: [lineSpan(call.line)],
        evidence: type.name,
        traits: [type.name],
        measures: [1],
      },
      ...{ group: `${type.file.path} ${type.name}`, spread: files.length },
      message: `\`${type.name}\`, an implementation of \`${contract.name}\`, is constructed in ${files.length} files: ${nameList(
        files.map(({ path }) => path),
        3,
      )}.`,
      words: { name: type.name, contract: contract.name },
    });
  });
}
