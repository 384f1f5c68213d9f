import { ts } from 'ts-morph';
import { unique } from '../../source/lists.ts';
import { count, nameList } from '../../source/wording.ts';
import {
  baseOf,
  classesIn,
  constructorOf,
  fieldsOf,
  isInert,
  prependMembers,
  type NamedClass,
} from '../classes.ts';
import { isTyped } from '../compiler.ts';
import { findCalls } from '../references.ts';
import { insert, replace } from '../edits.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  called,
  descendants,
  isAssignment,
  isDecorated,
  isLiteral,
  isRoutine,
  isWithin,
  isWritten,
  placeOf,
} from '../syntax.ts';

const CONTAINERS: Record<string, string> = { angular: "Angular's injector", nestjs: "Nest's container" };

/** Why two instances might be told apart. With no reason, sharing one changes nothing. */
function stateOf(holder: NamedClass, files: readonly ts.SourceFile[]): string | undefined {
  const constructor = constructorOf(holder);
  const setUp = (constructor?.body?.statements ?? []).map((statement) =>
    ts.isExpressionStatement(statement) && isAssignment(statement.expression)
      ? statement.expression
      : undefined,
  );
  if (baseOf(holder) || setUp.some((each) => !each?.left.getText().startsWith('this.')))
    return 'its constructor does more than set fields';
  const fields = [
    ...fieldsOf(holder).map(({ name, initializer }) => ({ name: name.getText(), value: initializer })),
    ...setUp.flatMap((each) => (each ? [{ name: each.left.getText().slice(5), value: each.right }] : [])),
  ];
  const isFixed = (value: ts.Expression): boolean =>
    isLiteral(value) ||
    isRoutine(value) ||
    constructor?.parameters.some(({ name }) => name.getText() === value.getText()) === true;
  const names = new Set(fields.map(({ name }) => name));
  const written = descendants(files)
    .filter(ts.isPropertyAccessExpression)
    .filter(
      (access) =>
        isWritten(access) &&
        !(constructor && isWithin(access, constructor) && access.getSourceFile() === holder.getSourceFile()),
    )
    .filter((access) =>
      access.expression.getText() === 'this'
        ? ts.findAncestor(access, ts.isClassLike) === holder
        : names.has(access.name.text),
    );
  const changing = unique([
    ...fields.filter(({ value }) => value && !isFixed(value)).map(({ name }) => name),
    ...written.map(({ name }) => name.text),
  ]);
  return changing.length > 0 ? `each has its own ${nameList(changing)}` : undefined;
}

function runsOnce(call: ts.Node): boolean {
  return !ts.findAncestor(
    call,
    (node) => ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isIterationStatement(node, false),
  );
}

function draftOf(workshop: Workshop, holder: NamedClass): Draft {
  const name = holder.name.text;
  const container = workshop.material.stacks.map((stack) => CONTAINERS[stack]).find(Boolean);
  if (container ?? isDecorated(holder))
    prefer(
      'dependency-injection',
      `${container ?? 'A container'} already keeps one instance of a service, and lets tests replace it.`,
    );
  if (holder.members.some((member) => /^(getInstance|instance)$/.test(member.name?.getText() ?? '')))
    needless(`\`${name}\` has an accessor for its instance already.`);
  const { calls, files } = findCalls(workshop, holder);
  if (calls.length === 0)
    needless(`Nothing constructs \`${name}\`, so there is no second instance to prevent.`);
  const inherited = calls.find(ts.isCallExpression);
  if (inherited ?? holder.typeParameters)
    unsafe(
      `\`${name}\` is ${inherited ? `extended at ${placeOf(inherited)}` : 'generic'}, so one instance cannot stand for all.`,
    );
  const lists = unique(
    calls.map((call) => (call.arguments ?? []).map((argument) => argument.getText()).join(', ')),
  );
  const isSingle = calls.length === 1 && calls.every(runsOnce);
  const isConstant = (argument: ts.Node): boolean =>
    isLiteral(argument) ||
    (isSingle &&
      isInert(argument) &&
      !descendants(argument).some((node) => ts.isIdentifier(node) && !ts.isPropertyAssignment(node.parent)));
  if (lists.length > 1 || calls.some((call) => !(call.arguments ?? []).every(isConstant)))
    prefer(
      'dependency-injection',
      `\`${name}\` is constructed with arguments that vary, so build one where the application starts and pass it in.`,
    );
  const state = isSingle ? undefined : stateOf(holder, files);
  if (state)
    unsafe(
      `\`${name}\` is constructed more than once and ${state}, so sharing one instance would change what the code does.`,
    );

  const code = workshop.codeFor(holder.getSourceFile());
  const [field, reset] = [code.fresh('#instance'), code.fresh('resetInstance')];
  const constructor = constructorOf(holder);
  const members = code.write`
    static ${field}${code.typed(`: ${name} | undefined`)};

    static getInstance()${code.typed(`: ${name}`)} {
      return (${name}.${field} ??= new ${name}(${lists[0]}));
    }

    /** Forgets the instance, so that each test can start with a new one. */
    static ${reset}()${code.typed(': void')} {
      ${name}.${field} = undefined;
    }

    ${code.typed(!constructor && 'private constructor() {}')}`;
  const hiding =
    constructor && isTyped(holder)
      ? [
          constructor.modifiers?.[0]
            ? replace(constructor.modifiers[0], 'private')
            : insert(holder.getSourceFile(), constructor.getStart(), 'private '),
        ]
      : [];
  return {
    edits: [
      prependMembers(holder, code, members),
      ...hiding,
      ...calls.map((call) => replace(call, `${call.expression.getText()}.getInstance()`)),
    ],
    summary: `\`${name}\` keeps one instance, and the ${count(calls.length, 'place')} that constructed it ${calls.length > 1 ? 'ask' : 'asks'} for that.`,
    usage: `Call \`${name}.getInstance()\`, and \`${name}.${reset}()\` between tests.`,
    steps: isSingle
      ? []
      : [
          `Check that nothing tells two \`${name}\` objects apart by identity, as a \`Map\` key or \`===\` would.`,
        ],
  };
}

export const singleton: Rewriter = {
  needs: 'a class',
  targets: (workshop) =>
    classesIn(workshop.files).map((holder) => ({
      node: holder,
      problem: `Anyone can construct another ${called(holder)}.`,
      plan: [
        `Decide whether the users of ${called(holder)} should share its state.`,
        `If so, give it a static \`getInstance()\` and a reset for tests, and replace each \`new ${holder.name.text}\`.`,
      ],
      drafts: () => [draftOf(workshop, holder)],
    })),
};
