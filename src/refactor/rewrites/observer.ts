import { ts } from 'ts-morph';
import { unique } from '../../source/lists.ts';
import { camelCase, nameList, pascalCase } from '../../source/wording.ts';
import { exportPrefix, hiddenField, prependMembers } from '../classes.ts';
import { endWithComment, startWithComments } from '../code.ts';
import { freeLocals, isPassable, isUsedEarlier, parametersFor } from '../locals.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  awaits,
  called,
  descendants,
  isStatic,
  memberOf,
  nameAround,
  ownNodes,
  routineOf,
  usesReceiver,
} from '../syntax.ts';

const MIN_SUBSCRIBERS = 3;
// These come before the news, or are the change itself.
const NOT_NEWS = /^(super|use[A-Z]\w*|(assert|validate|check|ensure|save|insert|persist|commit)\w*)$/;

type Run = [ts.ExpressionStatement, ...ts.ExpressionStatement[]];

function calleeOf(statement: ts.Statement): ts.Expression | undefined {
  const bare = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const call = bare && (ts.isAwaitExpression(bare) || ts.isVoidExpression(bare)) ? bare.expression : bare;
  const callee = call && ts.isCallExpression(call) ? call.expression : undefined;
  return NOT_NEWS.test(callee?.getText().split('.').at(-1) ?? '') ? undefined : callee;
}

function receiverOf(statement: ts.Statement): string {
  const callee = calleeOf(statement)?.getText() ?? '';
  return /^this\.#?\w+$/.test(callee) ? callee : callee.replace(/\??\.[^.]*$/, '');
}

/** Calls in a row whose results are not used. */
function runsIn(block: ts.Block): Run[] {
  const runs: Run[] = [];
  for (const [at, statement] of block.statements.entries()) {
    if (!ts.isExpressionStatement(statement) || !calleeOf(statement)) continue;
    const last = runs.at(-1);
    if (last && last.at(-1) === block.statements[at - 1]) last.push(statement);
    else runs.push([statement]);
  }
  return runs.filter(({ length }) => length > 1);
}

function draftOf(workshop: Workshop, run: Run): Draft {
  const { checker } = workshop;
  const [first] = run;
  const receivers = unique(run.map(receiverOf));
  if (run.length < MIN_SUBSCRIBERS)
    needless(`${called(first)} tells only ${run.length} parties, which two plain calls say more clearly.`);
  if (receivers.length === 1)
    prefer(
      'facade',
      `All ${run.length} calls go to \`${receivers[0] ?? ''}\`. They are steps of one job, which one method there could do.`,
    );
  const locals = freeLocals(checker, run);
  const shared = locals.find((local) => !isPassable(checker, local, first));
  if (shared)
    unsafe(
      `The calls share \`${shared.name}\` with the code around them, in a way that an event cannot carry.`,
    );
  const fields =
    parametersFor(checker, locals) ??
    unsafe(
      `The types of ${nameList(locals.map(({ name }) => name))} cannot all be written down. Declare them first.`,
    );
  const member = usesReceiver(run) ? memberOf(first) : undefined;
  if (
    ownNodes(run).some(ts.isYieldExpression) ||
    /\b(arguments|new\.target)\b/.test(run.map((each) => each.getText()).join()) ||
    (usesReceiver(run) && !member)
  )
    unsafe(
      `The calls use \`this\`, \`arguments\` or \`yield\` of ${called(first)}, which a subscriber would not have.`,
    );
  if (!member && isUsedEarlier(first))
    unsafe(`${called(first)} is used above its declaration, where its subscribers would not exist yet.`);
  if (
    member?.parent.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) &&
    !ts.isConstructorDeclaration(member) &&
    baseCalls(workshop, member)
  )
    unsafe(`The base class may call ${called(first)} before its subscribers exist.`);

  const file = first.getSourceFile();
  const code = workshop.codeFor(file);
  const stem = pascalCase(nameAround(first));
  const [type, subscribe, each] = [
    code.fresh(`${stem}Subscriber`),
    code.fresh(`on${stem}`),
    code.fresh('subscriber'),
  ];
  const held = member
    ? hiddenField(workshop, code, camelCase(`${stem} subscribers`))
    : { name: code.fresh(camelCase(`${stem} subscribers`)), modifiers: '' };
  const list = member ? `this.${held.name}` : held.name;
  const subscribers = run.map((statement) => {
    const names = freeLocals(checker, [statement]).map(({ name }) => name);
    return code.write`
      ${awaits(statement) && 'async '}(${names.length > 0 && `{ ${names.join(', ')} }`}) => {
        ${code.copy({ start: statement === first ? first.getStart() : startWithComments(statement), end: endWithComment(statement) })}
      },`;
  });
  const shape = code.typed(
    code.write`type ${type} = (${fields.length > 0 && `event: { ${fields.join('; ')} }`}) => ${awaits(run) ? 'void | Promise<void>' : 'void'};`,
  );
  const lead = member && isStatic(member) ? 'static ' : '';
  const registry = code.write`
    ${member ? held.modifiers.replace(/^(private )?/, `$1${lead}`) : 'const '}${held.name} = new Set${code.typed(`<${type}>`)}([
      ${subscribers}
    ]);

    /** Adds a subscriber, and returns the function that removes it. */
    ${member ? lead : `${exportPrefix(file)}function `}${subscribe}(${each}${code.typed(`: ${type}`)})${code.typed(': () => void')} {
      ${list}.add(${each});
      return () => {
        ${list}.delete(${each});
      };
    }`;
  const loop = code.write`
    for (const ${each} of Array.from(${list})) {
      ${awaits(run) && 'await '}${each}(${locals.length > 0 && `{ ${locals.map(({ name }) => name).join(', ')} }`});
    }`;
  const above = [shape, !member && registry].filter(Boolean).join('\n\n');
  return {
    edits: [
      ...(above ? [code.above(first, above)] : []),
      ...(member ? [prependMembers(member.parent, code, registry)] : []),
      { file, start: first.getStart(), end: endWithComment(run.at(-1) ?? first), text: code.at(first, loop) },
    ],
    summary: `The calls to ${nameList(receivers)} become subscribers, which ${called(first)} runs in the same order. An error in one still stops the rest.`,
    usage: `Call \`${subscribe}\` to hear of it too. It returns the function that unsubscribes.`,
    steps: [
      `Move each subscriber to the module that it belongs to, and register it there with \`${subscribe}\`.`,
    ],
  };
}

/** Is this method one that the base class knows of, and so could call from its constructor? */
function baseCalls({ checker }: Workshop, member: NonNullable<ReturnType<typeof memberOf>>): boolean {
  const bases = checker.getTypeAtLocation(member.parent).getBaseTypes() ?? [];
  return bases.some((base) => base.getProperty(member.name?.getText() ?? ''));
}

export const observer: Rewriter = {
  needs: 'a run of calls that each tell someone of the same thing',
  targets: (workshop) =>
    descendants(workshop.files)
      .filter(ts.isBlock)
      .flatMap(runsIn)
      .filter(([first]) => routineOf(first))
      .sort((a, b) => unique(b.map(receiverOf)).length - unique(a.map(receiverOf)).length)
      .map((run) => {
        const receivers = nameList(unique(run.map(receiverOf)));
        return {
          node: run[0],
          problem: `${called(run[0])} calls ${receivers} one by one, so it has to know everyone who cares.`,
          plan: [
            `Keep a set of subscribers beside ${called(run[0])}, with a way to add and remove one.`,
            `Make each call to ${receivers} a subscriber, and have it loop over them with the event.`,
          ],
          drafts: () => [draftOf(workshop, run)],
        };
      }),
};
