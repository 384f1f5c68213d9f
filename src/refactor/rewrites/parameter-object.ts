import { ts } from 'ts-morph';
import { camelCase, count, nameList, pascalCase } from '../../source/wording.ts';
import { indentAt, type Code } from '../code.ts';
import { isTyped } from '../compiler.ts';
import { printType, referencesIn } from '../locals.ts';
import { findCalls } from '../references.ts';
import { insert, replace, type Edit } from '../edits.ts';
import { unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  called,
  commentsIn,
  descendants,
  hasModifier,
  isRoutine,
  lineOf,
  nameAround,
  placeOf,
  topStatementOf,
  type Routine,
} from '../syntax.ts';
import { parametersOf, checkSignature, checkAlone } from './own-signature.ts';

interface Member {
  key: string;
  parameter: ts.ParameterDeclaration;
}

function membersOf(fn: Routine, code: Code): Member[] {
  return parametersOf(fn).map((parameter) => {
    const typeName =
      parameter.type && ts.isTypeReferenceNode(parameter.type)
        ? camelCase(parameter.type.typeName.getText())
        : 'options';
    return { parameter, key: ts.isIdentifier(parameter.name) ? parameter.name.text : code.fresh(typeName) };
  });
}

function typeOf({ parameter }: Member, checker: ts.TypeChecker, code: Code): string {
  const type = parameter.type
    ? code.copy(parameter.type)
    : parameter.initializer && printType(checker, checker.getTypeAtLocation(parameter), parameter);
  return (
    type ??
    unsafe(`The parameter \`${parameter.name.getText()}\` has no declared type for its property to take.`)
  );
}

/** A comment goes with the parameter on its line, or else the next. */
function remarksOn({ parameter }: Member, fn: Routine): string[] {
  const { text } = fn.getSourceFile();
  const ownerOf = ({ pos }: ts.CommentRange): ts.Node | undefined =>
    fn.parameters.findLast((each) => each.end <= pos && lineOf(each, each.end) === lineOf(each, pos)) ??
    fn.parameters.find((each) => each.end > pos);
  return commentsIn(fn)
    .filter(
      (comment) =>
        comment.pos >= fn.parameters.pos &&
        comment.end <= closeOf(fn) &&
        ownerOf(comment) === parameter &&
        (comment.pos < parameter.getStart() || comment.pos >= parameter.end),
    )
    .map(({ pos, end }) => text.slice(pos, end).replace(/\r?\n\s*/g, '\n '));
}

function closeOf(fn: Routine): number {
  return (
    fn
      .getChildren()
      .find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken)
      ?.getStart() ?? fn.parameters.end
  );
}

function declarationEdits(
  fn: Routine,
  members: readonly Member[],
  checker: ts.TypeChecker,
  code: Code,
): { edits: Edit[]; type: string } {
  const file = fn.getSourceFile();
  const type = code.fresh(`${pascalCase(nameAround(fn))}Options`);
  const mentioned = new Set(
    referencesIn(members.flatMap(({ parameter }) => parameter.type ?? [])).map(({ text }) => text),
  );
  const generics = [
    ...(ts.isClassLike(fn.parent) ? (fn.parent.typeParameters ?? []) : []),
    ...(fn.typeParameters ?? []),
  ].filter(({ name }) => mentioned.has(name.text));
  const angled = (items: string[]): string => (items.length > 0 ? `<${items.join(', ')}>` : '');
  const bindings = members.map((member) => {
    const {
      key,
      parameter: { name, initializer },
    } = member;
    const binding = `${ts.isIdentifier(name) ? '' : `${key}: `}${code.copy(name)}${initializer ? ` = ${code.copy(initializer)}` : ''}`;
    return [...(isTyped(fn) ? [] : remarksOn(member, fn)), binding].join('\n');
  });
  const properties =
    isTyped(fn) &&
    members.flatMap((member) => [
      ...remarksOn(member, fn),
      code.write`${member.key}${(member.parameter.questionToken ?? member.parameter.initializer) && '?'}: ${typeOf(member, checker, code)};`,
    ]);
  const declaration =
    properties &&
    code.write`
    ${hasModifier(topStatementOf(fn), ts.SyntaxKind.ExportKeyword) && 'export '}interface ${type}${angled(generics.map((each) => each.getText()))} {
      ${properties}
    }`;
  const receiver = fn.parameters.length > members.length ? `${fn.parameters[0]?.getText() ?? ''}, ` : '';
  const text = `${receiver}${code.list('{', bindings, '}')}${code.typed(`: ${type}${angled(generics.map(({ name }) => name.text))}`)}`;
  // A comment below the last parameter is about the line that closes the list.
  const closing = ts
    .getLeadingCommentRanges(file.text, fn.parameters.end)
    ?.map(({ pos, end }) => `\n${file.text.slice(pos, end)}\n`);
  const signature = {
    file,
    start: fn.parameters.pos,
    end: closeOf(fn),
    text: code.at(fn, text + (closing?.join('') ?? '')),
  };
  return {
    type,
    edits: [
      ...(declaration ? [code.above(fn, declaration)] : []),
      signature,
      ...tagEdits(fn, members),
      ...propertyEdits(fn, members, checker, code),
    ],
  };
}

/** `@param a` becomes `@param options.a`. */
function tagEdits(fn: Routine, members: readonly Member[]): Edit[] {
  const file = fn.getSourceFile();
  const tags = ts
    .getJSDocTags(fn)
    .filter(ts.isJSDocParameterTag)
    .filter(({ name }) => members.some(({ key }) => name.getText().split('.')[0] === key));
  const [first] = tags;
  if (!first) return [];
  const lead = file.text
    .slice(file.text.lastIndexOf('\n', first.getStart()) + 1, first.getStart())
    .replace('/**', ' *');
  const whole = `@param ${first.typeExpression ? '{object} ' : ''}options${first.comment ? ' The arguments, by name' : ''}\n${lead}`;
  return [
    insert(file, first.getStart(), whole),
    ...tags.map(({ name }) => insert(file, name.getStart(), 'options.')),
  ];
}

/** A parameter property cannot be destructured, so it becomes a field that the constructor sets. */
function propertyEdits(fn: Routine, members: readonly Member[], checker: ts.TypeChecker, code: Code): Edit[] {
  const fields = members.filter(({ parameter }) => ts.isParameterPropertyDeclaration(parameter, fn));
  if (fields.length === 0 || !ts.isConstructorDeclaration(fn) || !fn.body) return [];
  const early = fn.parent.members.find(
    (member) =>
      ts.isPropertyDeclaration(member) &&
      member.initializer &&
      !isRoutine(member.initializer) &&
      /\bthis\b/.test(member.initializer.getText()),
  );
  if (early)
    unsafe(
      `The field at ${placeOf(early)} is set before the constructor's body, and may need a parameter property.`,
    );
  const file = fn.getSourceFile();
  const indent = indentAt(file.text, fn.getStart());
  const declarations = fields.map((member) => {
    const { modifiers = [], questionToken } = member.parameter;
    return code.write`${modifiers.map((each) => each.getText()).join(' ')} ${member.key}${questionToken && '?'}: ${typeOf(member, checker, code)};`;
  });
  const start =
    fn.body.statements.find((statement) => statement.getText().startsWith('super('))?.end ??
    fn.body.getStart() + 1;
  const assignments = fields
    .map(({ key }) => `\n${indent}${code.unit}${code.write`this.${key} = ${key};`}`)
    .join('');
  return [
    insert(file, fn.parent.members.pos, `${declarations.map((line) => `\n${indent}${line}`).join('')}\n`),
    insert(file, start, assignments + (fn.body.getText().includes('\n') ? '' : `\n${indent}`)),
  ];
}

/** Edits around each argument, so that its own text, its comments and the calls within it stay as they are. */
function callEdits(call: ts.CallExpression | ts.NewExpression, members: readonly Member[]): Edit[] {
  const file = call.getSourceFile();
  const args = call.arguments;
  if (args?.some(ts.isSpreadElement))
    unsafe(`The call at ${placeOf(call)} spreads its arguments, so which is which cannot be told.`);
  if ((args?.length ?? 0) > members.length)
    unsafe(`The call at ${placeOf(call)} passes more arguments than there are parameters.`);
  // Left out, a name such as `constructor` would be inherited, and would not be undefined.
  const inherited = members
    .slice(args?.length)
    .filter(({ key }) => key in {})
    .map(({ key }) => `${key}: undefined`);
  const [first, last] = [args?.[0], args?.at(-1)];
  const empty = `{${inherited.map((entry) => ` ${entry} `).join()}}`;
  if (!args || !first || !last)
    return [args ? insert(file, args.pos, empty) : insert(file, call.end, `(${empty})`)];
  const pad = lineOf(first) > lineOf(call, args.pos) ? '' : ' ';
  const keys = args.flatMap((argument, at) =>
    argument.getText() === members[at]?.key
      ? []
      : insert(file, argument.getStart(), `${members[at]?.key ?? ''}: `),
  );
  return [
    insert(file, args.pos, `{${pad}`),
    ...keys,
    insert(file, last.end, inherited.map((entry) => `, ${entry}`).join('')),
    replace(call.getLastToken() ?? call, `${pad}})`),
  ];
}

function draftOf(workshop: Workshop, fn: Routine): Draft {
  checkSignature(fn);
  const callee = ts.isConstructorDeclaration(fn) ? fn.parent : fn;
  const { calls, files, checker } = findCalls(workshop, callee);
  checkAlone(fn, files, checker);
  if (calls.length === 0)
    unsafe(`Nothing in this repository calls ${called(callee)}, so its callers are out of sight.`);
  const code = workshop.codeFor(fn.getSourceFile());
  const members = membersOf(fn, code);
  const { edits, type } = declarationEdits(fn, members, checker, code);
  return {
    edits: [...edits, ...calls.flatMap((call) => callEdits(call, members))],
    summary: `${called(fn)} takes one object in place of ${members.length} parameters. Its ${count(calls.length, 'call')} now ${calls.length > 1 ? 'name' : 'names'} each argument.`,
    usage: `A new option is one more property${isTyped(fn) ? ` of \`${type}\`` : ''}, and callers that do not need it stay as they are.`,
  };
}

export const parameterObject: Rewriter = {
  needs: 'a function with parameters',
  targets: (workshop) =>
    descendants(workshop.files)
      .filter(
        (node): node is Routine =>
          isRoutine(node) || ts.isMethodSignature(node) || ts.isMethodDeclaration(node),
      )
      .filter((fn) => fn.parameters.length > 0)
      .sort((a, b) => b.parameters.length - a.parameters.length)
      .map((fn) => {
        const names = nameList(
          parametersOf(fn).map(({ name }) => (ts.isIdentifier(name) ? name.text : '{…}')),
          8,
        );
        return {
          node: fn,
          problem: `${called(fn)} takes ${count(parametersOf(fn).length, 'parameter')}, which its callers can only tell apart by their order.`,
          plan: [
            `Add a function beside ${called(fn)} that takes one object with ${names}, and move the body there.`,
            `Have ${called(fn)} forward to it, and move its callers over one at a time.`,
            'Remove the old function once nothing calls it.',
          ],
          drafts: () => [draftOf(workshop, fn)],
        };
      }),
};
