import { createContext, Script } from 'node:vm';
import type { ts } from 'ts-morph';
import {
  JSDocParsingMode,
  ScriptTarget,
  SyntaxKind,
  createSourceFile,
  forEachChild,
  flattenDiagnosticMessageText,
} from './compiler-api.ts';
import { isBinary } from '../../source/decode.ts';
import { classOfText } from '../../source/file-class.ts';
import { lineFinder } from '../../source/lines.ts';
import { messageOf } from '../../source/problem.ts';
import { clip } from '../../source/wording.ts';
import type { Extraction, FileFacts } from '../types.ts';
import { blankFunction } from './functions.ts';
import { findIgnores } from './ignores.ts';
import { gatherPrototypes } from './prototypes.ts';
import { scriptOf } from './scripts.ts';
import { walkSource } from './walk.ts';

const TIME_LIMIT_MS = 10_000;

// Sloppy-mode JavaScript that Node runs, but that TypeScript's scanner reports: octal literals and escapes.
const TOLERATED_DIAGNOSTICS = new Set([1121, 1487, 1488, 1489]);

// `vm` is the one way to stop synchronous work on this thread. It runs our own function, never the file's code.
const stopwatch = { script: new Script('work()'), context: createContext() };

/** Parses a file once. A crash, a stack overflow or running out of time costs this file only. */
export function extract(text: string, extension: string, timeLimitMs = TIME_LIMIT_MS): Extraction {
  try {
    return within(timeLimitMs, () => parseAndWalk(text, extension));
  } catch (error) {
    resetParser();
    if (isBinary(text)) return { fault: 'binary' };
    if (error instanceof RangeError) return { fault: 'nested too deeply to parse' };
    const isTimeout = (error as { code?: string }).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (isTimeout) return { fault: `took longer than the ${timeLimitMs / 1000} s limit to parse` };
    return { fault: `could not be parsed: ${clip(messageOf(error), 100)}` };
  }
}

/** Each timing starts a thread, so files are tried under one, and alone only if that fails. */
export function extractAll(files: readonly { text: string; extension: string }[]): Extraction[] {
  try {
    return within(TIME_LIMIT_MS, () => files.map(({ text, extension }) => parseAndWalk(text, extension)));
  } catch {
    resetParser();
    return files.map(({ text, extension }) => extract(text, extension));
  }
}

function within<T>(timeout: number, work: () => T): T {
  try {
    stopwatch.context.work = work;
    return stopwatch.script.runInContext(stopwatch.context, { timeout }) as T;
  } finally {
    stopwatch.context.work = undefined;
  }
}

// The parser clears its state only when a file ends. Left over, its notes on arrow functions spoil the next file.
function resetParser(): void {
  createSourceFile('empty.ts', '', ScriptTarget.Latest);
}

/** The parser can set parents too, but its walk without recursion takes three times as long. */
function adoptChildren(parent: ts.Node): void {
  forEachChild(parent, (child) => {
    (child as { parent: ts.Node }).parent = parent;
    if (child.kind > SyntaxKind.LastToken) adoptChildren(child);
  });
}

function parseAndWalk(fileText: string, extension: string): Extraction {
  const { text, kind } = scriptOf(fileText, extension);
  const options = {
    languageVersion: ScriptTarget.Latest,
    jsDocParsingMode: JSDocParsingMode.ParseNone,
  };
  const source = createSourceFile('file', text, options, false, kind);
  adoptChildren(source);
  const lineAt = lineFinder(text);
  const fn = blankFunction(0, { name: '', kind: 'module' }, '', { start: 1, end: lineAt(text.length - 1) });
  const facts: FileFacts = {
    class: classOfText(fileText),
    shape: 0,
    imports: [],
    exports: [],
    types: [],
    functions: [fn],
    variables: [],
    ignores: findIgnores(text),
  };
  const frame = { fn, scope: { names: new Map() }, flags: {} };
  walkSource({ source, lineAt, facts, frame, indexes: new Map(), nodesSeen: 0, depth: 0 });
  gatherPrototypes(facts, text);

  const { parseDiagnostics } = source as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const error = parseDiagnostics.find(({ code }) => !TOLERATED_DIAGNOSTICS.has(code));
  if (!error) return { facts };
  if (isBinary(fileText)) return { facts, fault: 'binary' };
  const cause = clip(flattenDiagnosticMessageText(error.messageText, ' '), 100).replace(/\.$/, '');
  return { facts, fault: `syntax error on line ${lineAt(error.start)}: ${cause}` };
}
