import { ts } from 'ts-morph';
import { groupBy } from '../source/lists.ts';
import { InputError } from '../source/problem.ts';
import { nameList, unknownName } from '../source/wording.ts';
import { asSaved, codeFor } from './code.ts';
import { openCompiler, pathOf } from './compiler.ts';
import { measureAround } from './metrics.ts';
import type { Attempt, Introducible, Material, Scope } from './request.ts';
import { applyEdits } from './edits.ts';
import { Refusal, unsafe } from './refusal.ts';
import type { Draft, Rewriter, Target, Workshop } from './rewriter.ts';
import { adapter } from './rewrites/adapter.ts';
import { command } from './rewrites/command.ts';
import { decorator } from './rewrites/decorator.ts';
import { dependencyInjection } from './rewrites/dependency-injection.ts';
import { facade } from './rewrites/facade.ts';
import { factory } from './rewrites/factory.ts';
import { observer } from './rewrites/observer.ts';
import { parameterObject } from './rewrites/parameter-object.ts';
import { repository } from './rewrites/repository.ts';
import { singleton } from './rewrites/singleton.ts';
import { strategy } from './rewrites/strategy.ts';
import { commentsIn, descendants, lineOf, namesAround, placeOf, topStatementOf } from './syntax.ts';

const REWRITERS: Record<Introducible, Rewriter> = {
  ...{ strategy, factory, singleton, repository, observer, command, decorator, adapter, facade },
  'dependency-injection': dependencyInjection,
  'parameter-object': parameterObject,
};
// Each try that gets as far as a draft costs a run of the compiler.
const MAX_TARGETS = 4;
const TELLING: Attempt['verdict'][] = ['plan', 'better-pattern', 'over-engineering'];

function isNamed(node: ts.Node, symbol: string): boolean {
  return `.${namesAround(node).join('.')}.`.includes(`.${symbol}.`);
}

/** The nodes that a symbol or a line stands for. With neither, the whole files. */
function anchorsOf(files: readonly ts.SourceFile[], { symbol, line }: Scope): ts.Node[] {
  if (symbol === undefined && line === undefined) return [...files];
  const nodes = descendants(files).filter(
    (node) => ts.isStatement(node) || ts.isFunctionLike(node) || ts.isClassLike(node),
  );
  if (symbol !== undefined) {
    const found = nodes.filter((node) => isNamed(node, symbol) && !isNamed(node.parent, symbol));
    if (found.length > 0) return found;
    throw new InputError(
      unknownName(
        'declaration',
        symbol,
        [...new Set(nodes.map((node) => namesAround(node).join('.')))].filter(Boolean),
      ),
    );
  }
  const starting = nodes.filter((node) => lineOf(node) === line && !ts.isBlock(node));
  const around = nodes.findLast(
    (node) => lineOf(node) <= (line ?? 0) && (line ?? 0) <= lineOf(node, node.end),
  );
  if (!around) throw new InputError(`There is no code on line ${line ?? 0}.`);
  return starting.length > 0 ? starting : [around];
}

function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** What the scope names comes first, then what is inside it. Failing both, the nearest target around it. */
function narrow(targets: readonly Target[], anchors: readonly ts.Node[]): Target[] {
  const exact = targets.filter(({ node }) => anchors.includes(node) && !ts.isSourceFile(node));
  const inside = targets.filter(({ node }) => anchors.some((anchor) => contains(anchor, node)));
  const around = targets
    .filter(({ node }) => anchors.some((anchor) => contains(node, anchor)))
    .sort((a, b) => a.node.getWidth() - b.node.getWidth());
  return [exact, inside, around.slice(0, 1)].find(({ length }) => length > 0) ?? [];
}

function textsOf({ edits, created = {} }: Draft, { texts }: Material, model: string): Map<string, string> {
  const edited = [...groupBy(edits, ({ file }) => pathOf(file))].map(([path, own]): [string, string] => {
    const text = texts.get(path) ?? '';
    return [
      path,
      applyEdits(
        text,
        own.map((edit) => ({ ...edit, text: asSaved(edit.text, text) })),
      ),
    ];
  });
  return new Map([
    ...edited,
    ...Object.entries(created).map(([path, text]): [string, string] => [path, asSaved(text, model)]),
  ]);
}

/** A comment in replaced code that the new text does not have. */
function lostComment({ edits }: Draft, changed: ReadonlyMap<string, string>): string | undefined {
  const plain = (text: string): string => text.replace(/\s+/g, '');
  for (const { file, start, end } of edits.filter((edit) =>
    /\/[/*]/.test(edit.file.text.slice(edit.start, edit.end)),
  )) {
    const comments = file.statements
      .filter((statement) => statement.end > start && statement.pos < end)
      .flatMap(commentsIn);
    const [before, after] = [plain(file.text), plain(changed.get(pathOf(file)) ?? '')];
    const lost = comments.find(({ pos, end: until }) => {
      const text = plain(file.text.slice(pos, until));
      return pos >= start && until <= end && after.split(text).length < before.split(text).length;
    });
    if (lost) return `\`${pathOf(file)}:${lineOf(file, lost.pos)}\``;
  }
  return undefined;
}

function tryTarget(target: Target, { material, compiler }: Workshop): Attempt {
  const { node, problem, plan } = target;
  const path = pathOf(node);
  const before = material.texts.get(path) ?? '';
  try {
    const [error] = (
      node.getSourceFile() as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }
    ).parseDiagnostics;
    if (error) unsafe(`\`${path}\` has a syntax error on line ${lineOf(node, error.start)}.`);
    if (!ts.isSourceFile(node) && /\beval\(|\bwith \(/.test(topStatementOf(node).getText()))
      unsafe('The code uses `eval` or `with`, so what its names mean cannot be told.');
    let fault = '';
    for (const draft of target.drafts()) {
      const texts = textsOf(draft, material, before);
      const lost = lostComment(draft, texts);
      const added = lost ? undefined : compiler.addedDiagnostic(texts);
      fault = lost
        ? `The comment at ${lost} would have no place to go.`
        : added
          ? `The rewrite would add a compiler diagnostic, ${added}`
          : '';
      if (fault) continue;
      const { summary: reason, usage, steps = [] } = draft;
      return {
        verdict: 'rewrite',
        reason,
        problem,
        usage,
        steps,
        texts,
        metrics: measureAround(node, before, texts.get(path) ?? before),
      };
    }
    return unsafe(fault);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const isPlan = error.details.verdict === 'plan';
    return {
      ...error.details,
      reason: error.message,
      problem: isPlan ? problem : undefined,
      steps: isPlan ? plan : [],
      texts: new Map(),
      metrics: measureAround(node, before, undefined),
    };
  }
}

/** Judges the fit and, where it is safe, rewrites. It reads only `material`, and runs none of it. */
export function attempt(material: Material): Attempt {
  const compiler = openCompiler(material);
  const { scope, pattern } = material;
  const files = scope.paths.map(compiler.file);
  const anchors = anchorsOf(files, scope);
  const isInScope = (node: ts.Node): boolean => anchors.some((anchor) => contains(anchor, node));
  const workshop = {
    material,
    compiler,
    files,
    codeFor,
    isInScope,
    checker: compiler.checkerFor(scope.paths),
  };
  const targets = narrow(REWRITERS[pattern].targets(workshop), anchors);
  const refused: Attempt[] = [];
  for (const target of targets) {
    const result = tryTarget(target, workshop);
    const others = targets
      .filter((other) => other !== target)
      .slice(0, 3)
      .map(({ node }) => placeOf(node).slice(1, -1));
    if (result.verdict === 'rewrite')
      return {
        ...result,
        steps: [
          ...result.steps,
          ...(others.length > 0
            ? [`The scope has other places to look at, such as ${nameList([...new Set(others)])}.`]
            : []),
        ],
      };
    refused.push(result);
    if (result.needsCallers ?? refused.filter(({ verdict }) => verdict === 'plan').length >= MAX_TARGETS)
      break;
  }
  const [telling] = refused.sort((a, b) => TELLING.indexOf(a.verdict) - TELLING.indexOf(b.verdict));
  const nothing = `This pattern needs ${REWRITERS[pattern].needs}, and the scope has none.`;
  return telling
    ? { ...telling, needsCallers: refused.some(({ needsCallers }) => needsCallers) }
    : {
        verdict: 'over-engineering',
        reason: nothing,
        steps: [],
        texts: new Map(),
        metrics: { before: null, after: null },
      };
}
