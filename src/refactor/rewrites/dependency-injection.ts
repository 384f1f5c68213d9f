import { ts } from 'ts-morph';
import { groupBy } from '../../source/lists.ts';
import { camelCase, nameList, pascalCase } from '../../source/wording.ts';
import {
  baseOf,
  classesIn,
  constructorOf,
  fieldsOf,
  hiddenField,
  isBuiltIn,
  isInert,
  prependMembers,
  type NamedClass,
} from '../classes.ts';
import { indentAt, type Code } from '../code.ts';
import { pathOf } from '../compiler.ts';
import { freeLocals, referencesIn } from '../locals.ts';
import { findCalls } from '../references.ts';
import { insert, replace, type Edit } from '../edits.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Target, Workshop } from '../rewriter.ts';
import {
  called,
  descendants,
  isAssignment,
  isDecorated,
  isRoutine,
  isStatic,
  isWithin,
  memberOf,
  ownNodes,
  placeOf,
  quoted,
  readsArguments,
  routineOf,
  type Routine,
} from '../syntax.ts';

/** A collaborator that a class makes for one of its fields. */
interface Made {
  creation: ts.NewExpression | ts.CallExpression;
  name: string;
  field?: ts.PropertyDeclaration;
}

function isLookup(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && /^[A-Z][\w$]*\.(getInstance|instance)\(\)$/.test(node.getText());
}

/** State that code reaches for by itself each time it runs. */
function isGlobalRead(node: ts.Node): node is ts.Expression {
  return (
    isLookup(node) ||
    (ts.isPropertyAccessExpression(node) &&
      node.getText() === 'process.env' &&
      !(isAssignment(node.parent) && node.parent.left === node))
  );
}

function madeIn(holder: NamedClass): Made[] {
  const isCollaborator = (node: ts.Node | undefined): node is Made['creation'] =>
    node !== undefined && (isLookup(node) || (ts.isNewExpression(node) && !isBuiltIn(node)));
  const declared = fieldsOf(holder).flatMap((field) =>
    isCollaborator(field.initializer)
      ? [{ creation: field.initializer, name: field.name.getText(), field }]
      : [],
  );
  const assigned = ownNodes(constructorOf(holder)?.body ?? [])
    .filter(isAssignment)
    .flatMap(({ left, right }) =>
      /^this\.#?[\w$]+$/.test(left.getText()) && isCollaborator(right)
        ? [{ creation: right, name: left.getText().slice(5) }]
        : [],
    );
  return [...declared, ...assigned];
}

function providerOf(read: ts.Expression): { wanted: string; type: string } {
  const source = isLookup(read) ? read.expression.getText() : undefined;
  return source
    ? { wanted: `get${pascalCase(source.split('.')[0] ?? '')}`, type: `() => ReturnType<typeof ${source}>` }
    : { wanted: 'getEnv', type: '() => typeof process.env' };
}

/** New parameters go last and are optional, so that no caller has to change. */
function appendParameters(fn: Routine, added: readonly string[], code: Code): Edit {
  if (fn.parameters.some(({ dotDotDotToken }) => dotDotDotToken) || readsArguments(fn))
    unsafe(`${called(fn)} takes any number of arguments, so none can be added at the end.`);
  const last = fn.parameters.at(-1);
  if (!fn.getChildren().some(({ kind }) => kind === ts.SyntaxKind.OpenParenToken) && last)
    return replace(last, `(${[last.getText(), ...added].join(', ')})`);
  const gap = last?.getFullText().includes('\n') ? code.at(last, '\n.').slice(0, -1) : ' ';
  return insert(
    fn.getSourceFile(),
    last?.end ?? fn.parameters.pos,
    (last ? ['', ...added] : added).join(`,${gap}`),
  );
}

function checkClass(holder: NamedClass, made: readonly Made[], reads: readonly ts.Node[]): void {
  const name = called(holder);
  const chosen = [...groupBy(made, (each) => each.name).values()].find(({ length }) => length > 1);
  if (chosen)
    prefer(
      'factory',
      `${name} picks among several classes for \`${chosen[0].name}\`. That choice needs a home before it can be passed in.`,
    );
  if (made.length + reads.length === 0)
    needless(`${name} makes no collaborator of its own and reads no global, so there is nothing to pass in.`);
  if (isDecorated(holder))
    unsafe(`A container constructs ${name}, so each new parameter needs a provider registered with it.`);
  if (baseOf(holder) && (!constructorOf(holder) || reads.length > 0))
    unsafe(
      `${name} extends ${quoted(baseOf(holder) ?? holder)}, whose constructor may take arguments or call its methods first.`,
    );
  const firstMoved = reads.length > 0 ? 0 : (made.find(({ field }) => field)?.creation.pos ?? Infinity);
  const eager = fieldsOf(holder).find(
    (field) =>
      field.initializer &&
      field.pos > firstMoved &&
      !isInert(field.initializer) &&
      !made.some((each) => each.field === field),
  );
  if (eager)
    unsafe(
      `The field at ${placeOf(eager)} is set before the constructor's body runs, and may need what would be passed in.`,
    );
  const hidden = new Set(
    descendants(constructorOf(holder) ?? []).flatMap((node) =>
      ts.isParameter(node) || ts.isVariableDeclaration(node) ? node.name.getText() : [],
    ),
  );
  const shadowed = referencesIn(made.flatMap(({ field }) => field?.initializer ?? [])).find(({ text }) =>
    hidden.has(text),
  );
  if (shadowed) unsafe(`\`${shadowed.text}\` means something else inside the constructor of ${name}.`);
}

function classDraft(
  workshop: Workshop,
  holder: NamedClass,
  made: readonly Made[],
  reads: readonly ts.Expression[],
): Draft {
  checkClass(holder, made, reads);
  const file = holder.getSourceFile();
  const code = workshop.codeFor(file);
  const constructor = constructorOf(holder);
  const inUse = new Set(
    [
      ...referencesIn([constructor ?? [], made.map(({ creation }) => creation)].flat()),
      ...(constructor?.parameters ?? []).map(({ name }) => ({ text: name.getText() })),
    ].map(({ text }) => text),
  );
  const local = (wanted: string): string =>
    inUse.has(wanted) || !/^[a-z]{4}/i.test(wanted) ? code.fresh(`given${pascalCase(wanted)}`) : wanted;
  const injected = made.map((each) => {
    const { creation, name } = each;
    const declared = fieldsOf(holder)
      .find((field) => field.name.getText() === name)
      ?.type?.getText();
    const generics = creation.typeArguments
      ? `<${creation.typeArguments.map((type) => type.getText()).join(', ')}>`
      : '';
    const type =
      declared ??
      (ts.isNewExpression(creation)
        ? creation.expression.getText() + generics
        : `ReturnType<typeof ${creation.expression.getText()}>`);
    return { ...each, type, isDeclared: declared !== undefined, parameter: local(camelCase(name)) };
  });
  const providers = [...groupBy(reads, (read) => read.getText()).values()].map((group) => {
    const { wanted, type } = providerOf(group[0]);
    return { group, type, parameter: local(wanted), ...hiddenField(workshop, code, wanted) };
  });
  const parameters = [
    ...injected.map(({ parameter, type }) => `${parameter}${code.typed(`?: ${type}`)}`),
    ...providers.map(
      ({ parameter, type, group }) => `${parameter}${code.typed(`: ${type}`)} = () => ${group[0].getText()}`,
    ),
  ];
  const opening = [
    ...providers.map(({ name, parameter }) => code.write`this.${name} = ${parameter};`),
    ...injected.flatMap(({ field, name, parameter, creation }) =>
      field ? code.write`this.${name} = ${parameter} ?? ${code.copy(creation)};` : [],
    ),
  ];
  const members = providers.map(
    ({ modifiers, name, type }) => code.write`${modifiers}${name}${code.typed(`: ${type}`)};`,
  );
  const edits = [
    ...(members.length > 0 ? [prependMembers(holder, code, members.join('\n'))] : []),
    ...providers.flatMap(({ group, name }) => group.map((read) => replace(read, `this.${name}()`))),
    ...injected.map(({ field, creation, parameter, type, isDeclared }) =>
      field
        ? {
            file,
            start: (field.type ?? field.name).end,
            end: creation.end,
            text: code.typed(!isDeclared && `: ${type}`),
          }
        : insert(file, creation.getStart(), `${parameter} ?? `),
    ),
    ...constructorEdits(holder, parameters, opening, code),
  ];
  const names = nameList([...injected, ...providers].map(({ parameter }) => parameter));
  return {
    edits,
    summary: `${called(holder)} takes ${names} in its constructor. Each defaults to what it used before, so no caller changes.`,
    usage: `In a test, pass a stand-in for ${names} as the last arguments of \`new ${holder.name.text}\`.`,
    steps: ['Once every caller passes them, drop the defaults.'],
  };
}

function constructorEdits(
  holder: NamedClass,
  parameters: readonly string[],
  opening: readonly string[],
  code: Code,
): Edit[] {
  const constructor = constructorOf(holder);
  if (!constructor?.body) {
    const text = code.write`
      constructor${code.list('(', parameters, ')')} {
        ${opening}
      }`;
    const last = fieldsOf(holder).at(-1);
    return [last ? code.below(last, text) : prependMembers(holder, code, text)];
  }
  const file = holder.getSourceFile();
  const indent = indentAt(file.text, constructor.getStart());
  const start =
    constructor.body.statements.find((statement) => statement.getText().startsWith('super('))?.end ??
    constructor.body.getStart() + 1;
  const lines = opening.map((line) => code.at(constructor, `\n${code.unit}${line}`)).join('');
  return [
    appendParameters(constructor, parameters, code),
    insert(file, start, lines + (lines && !constructor.body.getText().includes('\n') ? `\n${indent}` : '')),
  ];
}

function functionDraft(workshop: Workshop, fn: Routine, reads: readonly ts.Expression[]): Draft {
  const extra = findCalls(workshop, fn).calls.find(
    (call) =>
      (call.arguments?.length ?? 0) > fn.parameters.length || call.arguments?.some(ts.isSpreadElement),
  );
  if (extra) unsafe(`The call at ${placeOf(extra)} may pass more arguments than ${called(fn)} declares.`);
  const code = workshop.codeFor(fn.getSourceFile());
  const providers = [...groupBy(reads, (read) => read.getText()).values()].map((group) => ({
    group,
    ...providerOf(group[0]),
    name: code.fresh(providerOf(group[0]).wanted),
  }));
  const names = nameList(providers.map(({ name }) => name));
  return {
    edits: [
      appendParameters(
        fn,
        providers.map(
          ({ name, type, group }) => `${name}${code.typed(`: ${type}`)} = () => ${group[0].getText()}`,
        ),
        code,
      ),
      ...providers.flatMap(({ group, name }) => group.map((read) => replace(read, `${name}()`))),
    ],
    summary: `${called(fn)} takes ${names} last. Each defaults to what it read before, so no caller changes.`,
    usage: `In a test, pass a function of your own for ${names}.`,
  };
}

function targetOf(node: ts.Node, taken: readonly ts.Node[], draft: () => Draft): Target & { amount: number } {
  const names = nameList([
    ...new Set(taken.map((each) => (ts.isNewExpression(each) ? each.expression : each).getText())),
  ]);
  return {
    node,
    amount: taken.length,
    problem: `${called(node)} gets ${names || 'its collaborators'} by itself, so a test cannot replace them.`,
    plan: [
      `Add a parameter to ${called(node)} for each of ${names}.`,
      'Create them where the application starts, or register them with its container, and pass them in.',
    ],
    drafts: () => [draft()],
  };
}

export const dependencyInjection: Rewriter = {
  needs: 'a class, or a function that reads a singleton or `process.env`',
  targets(workshop) {
    // A bundler replaces `process.env.NODE_ENV` and its like in the text, so they have to stay as they are written.
    const isInlined = (read: ts.Node): boolean =>
      !isLookup(read) &&
      (/\.(vue|svelte|[jt]sx)$/.test(pathOf(read)) ||
        /^process\.env\.(NODE_ENV|(REACT_APP|NEXT_PUBLIC|VITE|VUE_APP)_)/.test(read.parent.getText()));
    const reads = descendants(workshop.files)
      .filter(isGlobalRead)
      .filter((read) => !isInlined(read) && freeLocals(workshop.checker, [read]).length === 0);
    const classes = classesIn(workshop.files).map((holder) => {
      const made = madeIn(holder);
      const own = reads.filter((read) => {
        const member = memberOf(read);
        return (
          member?.parent === holder &&
          !isStatic(member) &&
          isRoutine(member) &&
          member.body &&
          isWithin(read, member.body) &&
          !made.some(({ creation }) => isWithin(read, creation))
        );
      });
      return targetOf(holder, [...made.map(({ creation }) => creation), ...own], () =>
        classDraft(workshop, holder, made, own),
      );
    });
    const outermost = (node: ts.Node): Routine | undefined => {
      const fn = routineOf(node);
      return fn && (outermost(fn) ?? fn);
    };
    const functions = [
      ...groupBy(
        reads.filter((read) => !ts.findAncestor(read, ts.isClassLike)),
        outermost,
      ),
    ].flatMap(([fn, group]) => {
      const inBody = group.filter((read) => fn?.body && isWithin(read, fn.body));
      return fn && inBody.length > 0 ? targetOf(fn, inBody, () => functionDraft(workshop, fn, inBody)) : [];
    });
    return [...classes, ...functions].sort((a, b) => b.amount - a.amount);
  },
};
