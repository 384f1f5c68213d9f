import gte from 'semver/functions/gte.js';
import { memberNamed } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { nameList } from '../../source/wording.ts';
import { stacksOf } from '../stack/detect-stack.ts';
import { sightingIn, wordList, type Sighting, type SmellContext } from './sighting.ts';

const HOOKS_SINCE = '16.8.0';

export function findClassLifecycles(context: SmellContext): Sighting[] {
  const { file, project, threshold } = context;
  return file.types.flatMap((type) => {
    const [base = ''] = type.extends;
    if (
      !/^(React\.)?(Pure)?Component$/.test(base) ||
      project.declarationAt(file, base.replace(/^[^.]+/, '$&@0'))?.external?.package !== 'react'
    )
      return [];
    const methods = wordList(context, 'lifecycle').filter((name) => memberNamed(type, name));
    const { version } =
      stacksOf(project.layout)
        .of(file.path)
        .find(({ signature }) => signature.id === 'react') ?? {};
    if (
      methods.length <= threshold ||
      wordList(context, 'class_only').some((name) => memberNamed(type, name)) ||
      (version && !gte(version, HOOKS_SINCE))
    )
      return [];
    return sightingIn(type, {
      ...{ anchors: [lineSpan(type.line)], traits: type.members.map(({ name }) => name), measures: [1] },
      message: `\`${type.symbol}\` is a class component with ${nameList(methods)}.`,
      words: { name: type.name, method: methods[0] ?? '' },
    });
  });
}
