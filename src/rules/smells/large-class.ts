import { isClass, methodsOf, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { count, pascalCase } from '../../source/wording.ts';
import { findSeam } from './seams.ts';
import { CLEARLY_OVER, limit, wordList, type Sighting, type SmellContext } from './sighting.ts';

// Below this share of lines in methods, a class is a record of fields or a table.
const MIN_BEHAVIOUR_SHARE = 1 / 3;

export function findLargeClasses(context: SmellContext): Sighting[] {
  return context.file.types
    .filter((type) => isClass(type) && !isMigration(type, context))
    .map((type) => sight(type, context));
}

function isMigration(type: Type, context: SmellContext): boolean {
  const names = methodsOf(type).map(({ name }) => name);
  const folders = type.file.path.split('/').slice(0, -1);
  return (
    (names.includes('up') && names.includes('down')) ||
    folders.some((folder) => wordList(context, 'data_folders').includes(folder))
  );
}

function sight(type: Type, context: SmellContext): Sighting {
  const { threshold } = context;
  const maxMethods = limit(context, 'methods');
  const methods = methodsOf(type).filter((method) => !method.abstract);
  const lines = type.codeLines - type.code.reduce((sum, fn) => sum + fn.jsxLines, 0);
  const methodLines = type.members.reduce((sum, { span }) => sum + span.end - span.start + 1, 0);
  const statements = type.code.reduce((sum, fn) => sum + fn.statements, 0);
  const isLong =
    lines > threshold &&
    methodLines >= lines * MIN_BEHAVIOUR_SHARE &&
    statements * limit(context, 'lines_per_statement') >= lines;
  // A team that raises the line limit wants larger classes, so the method limit moves with it.
  const methodLimit = Math.max(
    maxMethods,
    Math.round((maxMethods * threshold) / context.signature.threshold),
  );
  const isCrowded = methods.length > methodLimit;
  const latent = !isLong && !isCrowded;
  const seam = latent
    ? undefined
    : findSeam(
        methods,
        context.earlier?.types.find(({ symbol }) => symbol === type.symbol),
      );
  const sizes = [
    isLong && `${lines} lines of code (the limit is ${threshold})`,
    isCrowded && `${count(methods.length, 'method')} (the limit is ${methodLimit})`,
  ];
  return {
    symbol: type.symbol,
    header: lineSpan(type.line),
    span: type.span,
    anchors: [lineSpan(type.line), ...methods.map(({ header }) => header), type.span],
    evidence: '',
    traits: methods.map(({ name }) => name),
    measures: [type.mass, methods.length],
    latent,
    // Without a group to name, or just over a limit, there is little to act on.
    confidence:
      seam?.isSure && (lines > threshold * CLEARLY_OVER || methods.length > methodLimit) ? 'high' : 'medium',
    message: `\`${type.symbol}\` has ${sizes.filter(Boolean).join(' and ')}.`,
    words: {
      name: type.name,
      seam:
        seam?.advice ??
        'Group the methods by the reason they change, and move the most self-contained group out first',
      method: (seam?.methods ?? methods)[0]?.name ?? 'method',
      part: `${pascalCase(seam?.theme ?? '')}Part`,
    },
  };
}
