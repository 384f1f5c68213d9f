import { ts } from 'ts-morph';
import { unique } from '../../source/lists.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { workOf } from '../dispatch/flow.ts';
import { dispatchesIn, exits, jumpsIn, resultOf, statementsOf, type Arm } from '../dispatch/read.ts';
import { tableDrafts } from '../dispatch/table.ts';
import { branchCount, MIN_BRANCHES } from '../dispatch/targets.ts';
import { declarationOf, freeLocals, isPassable, parametersFor, referencesIn, usesOf } from '../locals.ts';
import { replace, type Edit } from '../edits.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Target, Workshop } from '../rewriter.ts';
import {
  awaits,
  called,
  descendants,
  isRoutine,
  isStatic,
  isWritten,
  lineOf,
  memberOf,
  nameAround,
  ownNodes,
  unwrapped,
  usesReceiver,
} from '../syntax.ts';

type Branch = Pick<Arm, 'statements'>;

/** Code that picks which class to construct: a `switch`, any `if` chain, or a run of `?:`. */
interface Choice {
  node: ts.Statement | ts.ConditionalExpression;
  /** Each branch that does not throw ends in one of these, if it is a choice of classes at all. */
  results: (ts.Expression | undefined)[];
  branches: Branch[];
  isComplete: boolean;
}

function branchesOf(node: ts.Statement): Branch[] {
  if (ts.isSwitchStatement(node))
    return node.caseBlock.clauses.flatMap(({ statements: all }) =>
      all[0] ? [{ statements: all[1] ? all : statementsOf(all[0]) }] : [],
    );
  if (!ts.isIfStatement(node)) return [{ statements: statementsOf(node) }];
  const rest = node.elseStatement;
  return [
    { statements: statementsOf(node.thenStatement) },
    ...(rest ? (ts.isIfStatement(rest) ? branchesOf(rest) : [{ statements: statementsOf(rest) }]) : []),
  ];
}

function endsInElse(node: ts.Statement | undefined): boolean {
  return node !== undefined && (!ts.isIfStatement(node) || endsInElse(node.elseStatement));
}

function choiceAt(node: ts.Node): Choice | undefined {
  if (ts.isConditionalExpression(node) && !ts.isConditionalExpression(node.parent)) {
    const leaves = (each: ts.Expression): ts.Expression[] =>
      ts.isConditionalExpression(each) ? [...leaves(each.whenTrue), ...leaves(each.whenFalse)] : [each];
    return { node, results: leaves(node), branches: [], isComplete: true };
  }
  if (!ts.isSwitchStatement(node) && !(ts.isIfStatement(node) && !ts.isIfStatement(node.parent)))
    return undefined;
  const branches = branchesOf(node);
  const work = branches
    .map((branch) => workOf(branch as Arm))
    .filter((statements) => statements.length === 0 || !ts.isThrowStatement(statements.at(-1) ?? node));
  const isComplete = ts.isSwitchStatement(node)
    ? node.caseBlock.clauses.some(ts.isDefaultClause)
    : endsInElse(node);
  return {
    node,
    branches,
    isComplete,
    results: work.map((statements) => resultOf({ statements: statements.slice(-1) })),
  };
}

function classesOf(results: Choice['results']): string[] {
  return unique(
    results
      .map((result) => result && unwrapped(result))
      .flatMap((result) => (result && ts.isNewExpression(result) ? result.expression.getText() : [])),
  );
}

/** The edits that make each branch return its object, and what they assigned before. */
function returning({ node, branches, results }: Choice): { edits: Edit[]; assigned?: ts.Expression } {
  if (ts.isConditionalExpression(node)) return { edits: [] };
  if (results.includes(undefined))
    unsafe(`Not every branch in ${called(node)} ends with the object that it makes.`);
  const holders = results.flatMap((result) => result?.parent ?? []);
  const assignments = holders.filter(ts.isBinaryExpression);
  const assigned = assignments[0]?.left;
  const breaks = ts.isSwitchStatement(node) ? jumpsIn(node.caseBlock.clauses) : [];
  const ends = branches.flatMap(({ statements }) => statements.slice(-1));
  const falling =
    ts.isSwitchStatement(node) && branches.slice(0, -1).find(({ statements }) => !exits(statements));
  if (falling)
    unsafe(`The case on line ${lineOf(falling.statements[0] ?? node)} falls through into the next.`);
  const isUniform = assigned
    ? assignments.length === holders.length &&
      assignments.every(({ left }) => left.getText() === assigned.getText()) &&
      !ownNodes(node).some(ts.isReturnStatement)
    : true;
  if (
    !isUniform ||
    jumpsIn([node]).length > 0 ||
    breaks.some((jump) => !ends.includes(jump)) ||
    ownNodes(node).some(ts.isYieldExpression)
  )
    unsafe(
      `The branches in ${called(node)} leave it in different ways, so one function cannot stand for them.`,
    );
  const edits = [
    ...assignments.map((each) => ({ ...replace(each, 'return '), end: each.right.getStart() })),
    ...breaks.map((jump) => ({
      ...replace(jump, ''),
      start: jump.pos + jump.getFullText().slice(0, jump.getLeadingTriviaWidth()).trimEnd().length,
    })),
  ];
  return { edits, assigned };
}

function extraction({ checker, codeFor }: Workshop, choice: Choice): Draft {
  const { node, isComplete } = choice;
  const code = codeFor(node.getSourceFile());
  const { edits, assigned } = returning(choice);
  const isExpression = ts.isConditionalExpression(node);
  if (assigned && !/^(this\.#?)?[\w$]+$/.test(assigned.getText()))
    unsafe(`The object goes into \`${assigned.getText()}\`, which may be a different place each time.`);
  if (!isComplete && !assigned)
    unsafe(`When no branch matches, ${called(node)} goes on, which a factory that returns cannot express.`);
  const isTarget = (use: ts.Node): boolean =>
    edits.some(({ start, end }) => use.getStart() >= start && use.end <= end);
  const locals = freeLocals(checker, [node]).flatMap((local) => {
    const [first, ...rest] = local.uses.filter((use) => !isTarget(use));
    return first ? [{ ...local, uses: [first, ...rest] as typeof local.uses }] : [];
  });
  const shared = locals.find((local) => !isPassable(checker, local, node));
  if (shared)
    unsafe(
      `The branches share \`${shared.name}\` with the code around them, in a way that an argument cannot carry.`,
    );
  const hoisted = ownNodes(node).find(
    (each) => ts.isVariableDeclarationList(each) && !(each.flags & ts.NodeFlags.BlockScoped),
  );
  if (hoisted) unsafe(`The \`var\` on line ${lineOf(hoisted)} is visible outside its branch.`);
  const parameters =
    parametersFor(checker, locals) ??
    unsafe(
      `The types of ${nameList(locals.map(({ name }) => name))} cannot all be written down. Declare them first.`,
    );
  const reads = ownNodes(node).filter((each) => !isTarget(each) && !ownNodes(each).some(isTarget));
  const member = usesReceiver(reads) ? memberOf(node) : undefined;
  if (usesReceiver(reads) && (!member || /\b(arguments|new\.target)\b/.test(node.getText())))
    unsafe(`The branches use \`this\` or \`arguments\` of ${called(node)}, which a factory would not see.`);
  if (awaits(node) && !isComplete) unsafe('The branches await, and there is no default case.');

  const declaration = assigned && ts.isIdentifier(assigned) ? declarationOf(checker, assigned) : undefined;
  const variable = declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  const product =
    assigned?.getText().replace(/^this\.#?/, '') ??
    (ts.isVariableDeclaration(node.parent) ? node.parent.name.getText() : `${nameAround(node)} result`);
  const name = code.fresh(`create${pascalCase(product)}`);
  const type = variable?.type && `${variable.type.getText()}${isComplete ? '' : ' | undefined'}`;
  const signature = `${name}${code.list('(', parameters, ')')}${code.typed(type && `: ${awaits(node) ? `Promise<${type}>` : type}`)}`;
  const async = awaits(node) ? 'async ' : '';
  const head = member
    ? `${code.typed('private ')}${isStatic(member) ? 'static ' : ''}${async}`
    : `${async}function `;
  const factory = code.write`
    ${head}${signature} {
      ${isExpression ? code.write`return ${code.copy(node)};` : code.copy(node, edits)}
      ${!isComplete && code.write`return undefined;`}
    }`;
  const call = `${async && 'await '}${member ? 'this.' : ''}${name}(${locals.map((local) => local.name).join(', ')})`;
  const use = isExpression
    ? replace(node, call)
    : statementFor(node, call, { assigned, variable, isComplete }, { checker, codeFor });
  return {
    edits: [member ? code.below(member, factory) : code.above(node, factory), use],
    summary: `The choice among ${nameList(classesOf(choice.results))} moves into \`${name}\`, and ${called(node)} no longer names a class.`,
    usage: `Call \`${name}\` wherever one is needed. A new class needs one more branch there, and no other change.`,
  };
}

function statementFor(
  node: ts.Statement,
  call: string,
  {
    assigned,
    variable,
    isComplete,
  }: { assigned?: ts.Expression; variable?: ts.VariableDeclaration; isComplete: boolean },
  { checker, codeFor }: Pick<Workshop, 'checker' | 'codeFor'>,
): Edit {
  const { write } = codeFor(node.getSourceFile());
  if (!assigned) return replace(node, write`return ${call};`);
  const name = assigned.getText();
  const statement = variable?.parent.parent;
  const isJustAbove =
    statement &&
    !variable.initializer &&
    statement.end === node.pos &&
    /^let [^,]*$/.test(statement.getText()) &&
    node.getFullText().trimStart() === node.getText();
  const isSetHereAlone =
    variable &&
    usesOf(checker, { name, declaration: variable })
      .filter(isWritten)
      .every((use) => referencesIn(node).includes(use));
  if (
    isJustAbove &&
    isSetHereAlone &&
    !referencesIn(node).some((use) => use.text === name && !isWritten(use))
  )
    return { ...replace(node, write`const ${name} = ${call};`), start: statement.getStart() };
  return replace(node, write`${name} = ${call}${isComplete ? '' : ` ?? ${name}`};`);
}

function targetOf(workshop: Workshop, choice: Choice): Target {
  const { node, results } = choice;
  const classes = classesOf(results);
  const dispatch = dispatchesIn(node.getSourceFile()).find(({ nodes }) => nodes[0] === node);
  const made = dispatch && dispatch.nodes.length > 1 ? classesOf(dispatch.arms.map(resultOf)) : classes;
  return {
    node,
    problem: `${called(node)} decides among ${nameList(made)} itself, so it has to know them all.`,
    plan: [
      `Move the choice among ${nameList(made)} into a function that returns the new object.`,
      `Pass it what the branches read, and call it from ${called(node)}.`,
    ],
    drafts() {
      if (made.length === 0)
        prefer('strategy', `The branches in ${called(node)} construct nothing. They differ in what they do.`);
      if (made.length === 1)
        needless(
          `Only \`${made[0] ?? ''}\` is constructed in ${called(node)}, and a factory for one plain constructor hides nothing.`,
        );
      const holder =
        ts.isConditionalExpression(node) && ts.isReturnStatement(node.parent) ? node.parent : node;
      const isWholeJob =
        ts.isArrowFunction(node.parent) ||
        (ts.isBlock(holder.parent) &&
          isRoutine(holder.parent.parent) &&
          holder.parent.statements[0] === holder &&
          (ts.isReturnStatement(holder) ||
            results.every((result) => result && ts.isReturnStatement(result.parent))));
      if (!isWholeJob) return [extraction(workshop, choice)];
      if (!dispatch || branchCount(dispatch) < MIN_BRANCHES)
        needless(`${called(node)} is a factory already, and too small to need a registry.`);
      return tableDrafts(workshop, dispatch, { noun: ['creator', 'creators'], form: 'function' });
    },
  };
}

export const factory: Rewriter = {
  needs: 'a conditional that picks which class to construct',
  targets: (workshop) =>
    descendants(workshop.files)
      .flatMap((node) => choiceAt(node) ?? [])
      .filter(
        ({ node, results }) =>
          classesOf(results).length > 0 ||
          (!ts.isConditionalExpression(node) && results.length >= MIN_BRANCHES),
      )
      .sort((a, b) => classesOf(b.results).length - classesOf(a.results).length)
      .map((choice) => targetOf(workshop, choice)),
};
