import globals from 'globals';
import { isWithin, lastName, parameterPaths, receiverOf } from '../../facts/paths.ts';
import type { Fn, Type } from '../../facts/source-file.ts';
import type { Branching } from '../../facts/types.ts';
import { isTypeScript } from '../../source/file-class.ts';
import { lineSpan } from '../../source/lines.ts';
import { nameList, wordsOf } from '../../source/wording.ts';
import { calledOf, wordList, type Sighting, type SmellContext } from './sighting.ts';

export function findSwitchesOnType(context: SmellContext): Sighting[] {
  return context.file.functions.flatMap((fn) =>
    fn.branchings.flatMap((branching) => sight(fn, branching, context) ?? []),
  );
}

function sight(fn: Fn, branching: Branching, context: SmellContext): Sighting | undefined {
  const { arms, span, text, test } = branching;
  // Several tests of one value, each with a further condition, are one branch on the type.
  const distinct = arms.filter(
    (arm, index) =>
      !arms.slice(0, index).some(({ labels }) => labels.some((label) => arm.labels.includes(label))),
  );
  const working = distinct.filter(
    ({ work, labels }) => work !== 'value' && (labels.length > 0 || work === 'logic'),
  );
  if (working.length <= context.threshold || !isOnType(branching, context)) return undefined;
  if (isReducer(fn, branching) || isExhaustive(fn, branching, context)) return undefined;

  const labels = working.flatMap((arm) => arm.labels);
  const hasDefault = working.some((arm) => arm.labels.length === 0);
  const known = context.earlier?.functions
    .find(({ symbol }) => symbol === fn.symbol)
    ?.branchings.find((other) => lastName(other.text) === lastName(text));
  // Whoever adds one case to a switch should not have to restructure it.
  const isOneMore = known !== undefined && arms.length - known.arms.length < 2;
  const inPlace = working.filter(({ work }) => work === 'logic').length;
  return {
    symbol: fn.symbol,
    header: fn.header,
    span,
    anchors: [lineSpan(span.start), ...arms.map(({ line }) => lineSpan(line)), span],
    evidence: test === 'instanceof' ? test : lastName(text),
    traits: labels,
    measures: [working.length],
    // A switch that only dispatches, to functions or for a listener, is already close to the table that it would become.
    confidence:
      !isOneMore &&
      !branching.qualified &&
      !(fn.kind === 'callback' && /\b(on|once|addEventListener|on[A-Z]\w*)\(/.test(fn.name)) &&
      inPlace * 2 >= working.length &&
      working.filter((arm) => arm.labels.length > 0).length > context.threshold
        ? 'high'
        : 'medium',
    message: `${calledOf(fn)} branches on ${test === 'instanceof' ? 'the class of ' : ''}\`${text}\`, with logic in ${working.length}${distinct.length > working.length ? ` of its ${distinct.length}` : ''} branches: ${nameList(labels)}${hasDefault ? ', and the default' : ''}.`,
    words: { subject: text, label: labels[0] ?? '' },
  };
}

function isOnType({ test, arms, text, subject }: Branching, context: SmellContext): boolean {
  if (test === 'typeof') return false;
  // The platform's own classes cannot be given a method.
  const isOwnClass = (name: string): boolean =>
    !Object.hasOwn(globals.builtin, name) && !Object.hasOwn(globals.browser, name) && name !== 'Buffer';
  if (test === 'instanceof')
    return arms.filter(({ labels }) => labels.some(isOwnClass)).length > context.threshold;
  const tags = wordList(context, 'tags');
  const names = [text, subject].map((path) =>
    lastName(path.replace(/\.(to(Lower|Upper)Case|trim)\(\)$/, '')),
  );
  return (
    /constructor(\.name)?$/.test(text) || names.some((name) => tags.includes(wordsOf(name).at(-1) ?? ''))
  );
}

function isReducer(fn: Fn, { subject, text, returnsCopy }: Branching): boolean {
  const [, action] = parameterPaths(fn);
  const isOnSecond = action !== undefined && isWithin(subject, action);
  const takesState = /state$|^draft$/i.test(fn.parameters[0]?.name ?? '');
  return (
    returnsCopy === true ||
    /reducer/i.test(fn.symbol) ||
    (isOnSecond && takesState) ||
    (fn.kind !== 'method' && text === 'action.type')
  );
}

/** The compiler already tells of a missing case, which is the harm that polymorphism would prevent. */
function isExhaustive(fn: Fn, branching: Branching, context: SmellContext): boolean {
  if (branching.assertsNever) return true;
  const { file, project } = context;
  const labels = new Set(branching.arms.flatMap((arm) => arm.labels).map(plainLabel));
  const tag = lastName(branching.subject);
  const imported = file.imports.flatMap(({ names }) =>
    names.flatMap(({ local }) => project.typeNamed(file, local) ?? []),
  );
  const isCovered = (union: Type): boolean => {
    const tags = tagsOf(union, tag, context, 0);
    return tags.length > 1 && tags.every((value) => value !== undefined && labels.has(value));
  };
  if ([...file.types, ...imported].some((type) => type.kind === 'union' && isCovered(type))) return true;

  // With no default and a declared result, a missing case is a compile error.
  const mustReturn =
    isTypeScript(file.path) && fn.returnType !== undefined && !/void|undefined|any/.test(fn.returnType);
  const endsFunction =
    fn.returns.every(({ line }) => line <= branching.span.end) &&
    fn.throws.every((line) => line <= branching.span.end);
  const hasDefault = branching.arms.some((arm) => arm.labels.length === 0);
  return mustReturn && endsFunction && !hasDefault && receiverOf(branching.subject) !== undefined;
}

function plainLabel(label: string): string {
  return label.replace(/^typeof|^'|'$/g, '');
}

/** The values that a union's members give to a property. A member without a fixed one gives `undefined`. */
function tagsOf(type: Type, tag: string, context: SmellContext, depth: number): (string | undefined)[] {
  const values = (declared: string | undefined): (string | undefined)[] =>
    declared?.split('|').map(plainLabel) ?? [undefined];
  if (!type.variants) {
    const field = type.fields.find(({ name }) => name === tag);
    return values(field?.type ?? field?.value?.text);
  }
  return type.variants.flatMap(({ name, tags }) => {
    const member = depth < 3 ? context.project.typeNamed(type.file, name) : undefined;
    return member
      ? tagsOf(member, tag, context, depth + 1)
      : values(tags?.find(([property]) => property === tag)?.[1]);
  });
}
