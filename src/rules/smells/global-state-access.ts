import { isWithin, lastName } from '../../facts/paths.ts';
import type { Fn } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { camelCase, nameList, wordsOf } from '../../source/wording.ts';
import { globalUsesOf, type SharedStateUse } from './global-uses.ts';
import { filesOf, productIndex } from './repetition.ts';
import { calledOf, limit, wordList, type Sighting, type SmellContext } from './sighting.ts';
import { isWiringFile } from './wiring.ts';

const ENVIRONMENT = 'process.env';
const readingEnvironment = productIndex(({ globals }) =>
  globals.some(({ path }) => isWithin(path, ENVIRONMENT) && !path.endsWith('.NODE_ENV')) ? [ENVIRONMENT] : [],
);

export function findGlobalStateAccess(context: SmellContext): Sighting[] {
  const users = context.file.functions.flatMap((fn) => {
    const uses = globalUsesOf(fn).filter((use) => !isOwnSlot(fn, use));
    return unique(uses.map(({ name }) => name)).length > context.threshold && !isWiringFunction(fn, context)
      ? [{ fn, uses }]
      : [];
  });
  if (users.length === 0 || isWiringFile(context.file, context.project)) return [];
  const isHabit = users.length > limit(context, 'habit');
  const readers = filesOf(readingEnvironment(context.project, ENVIRONMENT));
  // Where most settings are read on the spot, there is no config for one more to go into.
  const isCustom =
    readers.filter((file) => !isWiringFile(file, context.project)).length > limit(context, 'habit');
  return users.map(({ fn, uses }) =>
    sight(
      fn,
      uses,
      isHabit ||
        (isCustom && uses.some(({ kind }) => kind === 'environment') && !uses.some(({ write }) => write)),
    ),
  );
}

function isWiringFunction(fn: Fn | undefined, context: SmellContext): boolean {
  if (!fn) return false;
  return (
    wordList(context, 'wiring_functions').includes(wordsOf(fn.name).at(-1) ?? '') ||
    isWiringFunction(fn.holder, context)
  );
}

/** A singleton kept on the global object so that it survives hot reloading. */
function isOwnSlot(fn: Fn, { kind, name }: SharedStateUse): boolean {
  return (
    kind === 'global' &&
    fn.kind === 'module' &&
    fn.tests.includes(name) &&
    fn.assignments.some(({ path }) => path === name)
  );
}

function sight(fn: Fn, uses: SharedStateUse[], isHabit: boolean): Sighting {
  const names = unique(uses.map(({ name }) => name));
  const lines = uses.map(({ line }) => line);
  const written = unique(uses.filter(({ write }) => write).map(({ name }) => name));
  const read = names.filter((name) => !written.includes(name));
  const acts = [
    written.length > 0 && `writes ${nameList(written)}`,
    read.length > 0 && `reaches for ${nameList(read)}`,
  ];
  // What a page or host puts on `window` often cannot be had any other way, and a module's constants are half-way to config.
  const isAvoidable =
    fn.kind !== 'module' &&
    uses.some(({ kind, write, name }) => write || kind !== 'global' || !/^(window|self)\./.test(name));
  return {
    symbol: fn.symbol,
    header: fn.header,
    span: { start: Math.min(...lines), end: Math.max(...lines) },
    anchors: lines.map(lineSpan),
    evidence: '',
    traits: names,
    measures: [names.length],
    confidence: isAvoidable && !isHabit ? 'high' : 'medium',
    message: `${calledOf(fn)} ${acts.filter(Boolean).join(' and ')}.`,
    case: written.length > 0 ? 'write' : undefined,
    words: {
      global: written[0] ?? names[0] ?? '',
      name: fn.name || 'setUp',
      parameter: camelCase(
        lastName(names[0] ?? '').replace('getInstance', '') || (names[0] ?? '').replace(/\..*/, ''),
      ),
      receiver:
        fn.type?.kind === 'class'
          ? `the constructor of \`${fn.type.name}\``
          : fn.symbol
            ? `\`${fn.name}\``
            : 'the code that needs it',
    },
  };
}
