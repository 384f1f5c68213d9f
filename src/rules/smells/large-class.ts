import { ownField } from '../../facts/paths.ts';
import { isClass, methodsOf, type Fn, type Type } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { count, nameList } from '../../source/wording.ts';
import { limit, wordList, type Sighting, type SmellContext } from './sighting.ts';

// Below this share of lines in methods, a class is a record of fields or a table.
const MIN_BEHAVIOUR_SHARE = 1 / 3;
const MIN_CLUSTER = 3;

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
    confidence: 'high',
    message: `\`${type.symbol}\` has ${sizes.filter(Boolean).join(' and ')}.`,
    words: { seam: latent ? '' : describeSeam(methods) },
  };
}

/** The largest group of methods that one field ties together, short of most of the class. */
function describeSeam(methods: Fn[]): string {
  const names = new Set(methods.map(({ name }) => name));
  const uses = methods.flatMap((method) => {
    const paths = [...method.reads, ...[...method.calls, ...method.assignments].map(({ path }) => path)];
    const fields = unique(paths.flatMap((path) => ownField(path) ?? [])).filter((field) => !names.has(field));
    return fields.length <= 2 ? fields.map((field) => ({ field, name: method.name })) : [];
  });
  const groups = [...groupBy(uses, ({ field }) => field)].filter(
    ([, users]) => users.length >= MIN_CLUSTER && users.length <= methods.length * 0.6,
  );
  const [largest] = groups.sort(([, a], [, b]) => b.length - a.length);
  if (!largest)
    return 'Group the methods by the reason they change, and move the most self-contained group out first';
  return `${nameList(
    largest[1].map(({ name }) => name),
    4,
  )} revolve around \`${largest[0]}\`: move them out with it`;
}
