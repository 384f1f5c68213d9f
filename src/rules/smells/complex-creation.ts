import { display, lastName, receiverOf } from '../../facts/paths.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { nameList } from '../../source/wording.ts';
import { calledOf, sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findComplexCreations({ file, project, threshold }: SmellContext): Sighting[] {
  return file.functions.flatMap((fn) =>
    fn.creations.flatMap((creation) => {
      const { type, external } = project.declarationAt(file, creation.path) ?? {};
      if (type ? type === fn.type : !external) return [];
      const name = type?.name ?? lastName(creation.path);
      const variable = fn.assignments.findLast(
        ({ value, line }) => value.kind === 'new' && value.path === creation.path && line <= creation.line,
      )?.path;
      const steps = [
        ...fn.assignments,
        ...fn.calls.filter(({ path }) => /^(set|add|with|enable)[A-Z]/.test(lastName(path))),
      ].filter(({ path }) => variable !== undefined && receiverOf(path) === variable);
      const parts = unique(steps.map(({ path }) => lastName(path)));
      // Wiring passes names along. It is the fixed values in a long list that nobody can read.
      const isCryptic =
        type !== undefined &&
        creation.args.length > threshold &&
        creation.args.filter(({ kind }) => kind === 'literal').length > 1;
      if (!isCryptic && parts.length <= threshold) return [];
      const span = { start: creation.line, end: Math.max(creation.line, ...steps.map(({ line }) => line)) };
      const how = isCryptic
        ? `from ${creation.args.length} positional arguments`
        : `in ${parts.length} separate steps: ${nameList(parts, 4)}`;
      return sightingIn(fn, {
        ...{
          span,
          anchors: [lineSpan(creation.line), span],
          evidence: name,
          traits: [name, ...parts],
        },
        measures: [creation.args.length + parts.length],
        message: `${calledOf(fn)} puts a \`${display(creation.path)}\` together ${how}.`,
        words: { name },
      });
    }),
  );
}
