import { posix } from 'node:path';
import { packagesAbove } from '../../facts/layout.ts';
import type { Fn } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { unique } from '../../source/lists.ts';
import { nameList, wordsOf } from '../../source/wording.ts';
import { globalUsesOf, type SharedStateUse } from './global-uses.ts';
import { limit, wordList, type Sighting, type SmellContext } from './sighting.ts';

export function findGlobalStateAccess(context: SmellContext): Sighting[] {
  if (isWiringFile(context)) return [];
  const users = context.file.functions.flatMap((fn) => {
    const uses = isWiringFunction(fn, context) ? [] : globalUsesOf(fn).filter((use) => !isOwnSlot(fn, use));
    return unique(uses.map(({ name }) => name)).length > context.threshold ? [{ fn, uses }] : [];
  });
  const isHabit = users.length > limit(context, 'habit');
  return users.map(({ fn, uses }) => sight(fn, uses, isHabit));
}

/** Config, start-up and tooling files are where the environment is meant to be read. */
function isWiringFile(context: SmellContext): boolean {
  const { file, project } = context;
  const [home] = packagesAbove(project.layout, file.path);
  const inPackage = posix.relative(home?.folder ?? '.', file.path);
  const folders = inPackage.split('/').slice(0, -1);
  const stem = posix.basename(inPackage).replace(/\.[^.]+$/, '');
  const isShallow = folders.every((folder) => wordList(context, 'entry_folders').includes(folder));
  return (
    stem.startsWith('.') ||
    (isShallow && wordList(context, 'entry_files').includes(stem.toLowerCase())) ||
    inPackage === posix.normalize(home?.main ?? '') ||
    wordsOf(stem).some((word) => wordList(context, 'config_files').includes(word)) ||
    folders.some(
      (folder) =>
        folder.startsWith('.') || wordList(context, 'config_folders').includes(folder.toLowerCase()),
    )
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
    message: `${fn.symbol ? `\`${fn.symbol}\`` : 'This module'} ${acts.filter(Boolean).join(' and ')}.`,
    words: {
      global: names[0] ?? '',
      receiver:
        fn.type?.kind === 'class'
          ? `the constructor of \`${fn.type.name}\``
          : fn.symbol
            ? `\`${fn.name}\``
            : 'the code that needs it',
    },
  };
}
