import type { ts } from 'ts-morph';
import {
  SyntaxKind,
  isCallExpression,
  isCallSignatureDeclaration,
  isClassExpression,
  isConstructorDeclaration,
  isFunctionLike,
  isFunctionTypeNode,
  isIdentifier,
  isInterfaceDeclaration,
  isIntersectionTypeNode,
  isMethodSignature,
  isModifier,
  isNewExpression,
  isObjectLiteralExpression,
  isParenthesizedTypeNode,
  isPropertyAssignment,
  isPropertyDeclaration,
  isPropertyName,
  isPropertySignature,
  isSatisfiesExpression,
  isSpreadAssignment,
  isTypeLiteralNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  isVariableDeclaration,
} from './compiler-api.ts';
import type { Field, TypeFact, Variant } from '../types.ts';
import { isReturned, nameFromPosition, ownerOf, qualify } from './naming.ts';
import {
  compactText,
  decoratorsOf,
  dottedName,
  hasModifier,
  isDocumented,
  isHidden,
  isInlineFunction,
  memberName,
  outermost,
  typeText,
  unwrap,
} from './syntax.ts';
import { propertyValue, valueOf } from './values.ts';
import { flag, lineOf, spanOf, type Walk } from './walk-state.ts';

const MAX_OBJECT_FIELDS = 100;

function openType(
  walk: Walk,
  node: ts.Node & { name?: ts.Node },
  kind: TypeFact['kind'],
  name: string,
): TypeFact {
  const { types } = walk.facts;
  const type: TypeFact = {
    index: types.length,
    name,
    symbol: qualify(walk, name, ownerOf(walk, node)),
    kind,
    span: spanOf(walk, node),
    line: lineOf(walk, node.name ?? node),
    parent: walk.frame.fn.index,
    extends: [],
    implements: [],
    fields: [],
    documented: flag(isDocumented(node, walk.source)),
    codeLines: 0,
    mass: 0,
  };
  walk.indexes.set(node, type.index);
  types.push(type);
  return type;
}

function heritage(node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration, token: ts.SyntaxKind): string[] {
  const clause = node.heritageClauses?.find((candidate) => candidate.token === token);
  return clause?.types.map(({ expression }) => dottedName(expression) ?? '?') ?? [];
}

export function openClass(walk: Walk, node: ts.ClassLikeDeclaration): TypeFact {
  const placed = isClassExpression(node) ? nameFromPosition(node) : undefined;
  const name = placed === undefined || placed === 'default' ? (node.name?.text ?? 'default') : placed;
  return Object.assign(openType(walk, node, 'class', name), {
    extends: heritage(node, SyntaxKind.ExtendsKeyword),
    implements: heritage(node, SyntaxKind.ImplementsKeyword),
    decorators: decoratorsOf(node),
    abstract: flag(hasModifier(node, SyntaxKind.AbstractKeyword)),
  });
}

/** Fields are read after the members have been walked, so that their values can point at entries. */
export function closeClass(walk: Walk, node: ts.ClassLikeDeclaration, type: TypeFact): void {
  for (const member of node.members) {
    if (isConstructorDeclaration(member)) {
      const properties = member.parameters.filter(({ modifiers }) => modifiers?.some(isModifier));
      type.fields.push(...properties.map((parameter) => fieldOf(walk, parameter)));
    } else if (
      isPropertyDeclaration(member) &&
      !(member.initializer && isInlineFunction(unwrap(member.initializer)))
    ) {
      type.fields.push(fieldOf(walk, member));
    }
  }
  type.codeLines = countCodeLines(walk.source.text.slice(node.getStart(walk.source), node.end));
}

export function countCodeLines(text: string): number {
  return text.match(/^[ \t]*(?!\/\/|\/\*|\*[\s/]|\*$)\S/gm)?.length ?? 0;
}

function fieldOf(
  walk: Walk,
  node: ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration,
): Field {
  const initializer = isPropertySignature(node) ? undefined : node.initializer;
  const created = initializer && unwrap(initializer);
  return {
    name: isPropertyName(node.name) ? memberName(node.name) : '',
    line: lineOf(walk, node.name),
    type:
      typeText(node.type, walk.source) ??
      (created && isNewExpression(created) ? createdType(walk, created) : undefined),
    value: initializer && valueOf(walk, initializer),
    static: flag(hasModifier(node, SyntaxKind.StaticKeyword)),
    private: flag(isHidden(node)),
    readonly: flag(hasModifier(node, SyntaxKind.ReadonlyKeyword)),
  };
}

/** `Set<Listener>` for `new Set<Listener>()`. */
export function createdType(walk: Walk, { expression, typeArguments }: ts.NewExpression): string | undefined {
  const parameters = typeArguments?.map((argument) => compactText(argument, walk.source)).join(',');
  return parameters && `${dottedName(expression) ?? ''}<${parameters}>`;
}

/** An object literal gets an entry when it has behaviour, or is a named set of other declarations. */
export function openObject(walk: Walk, node: ts.ObjectLiteralExpression): TypeFact | undefined {
  const whole = extensionCall(node) ?? node;
  const name = nameFromPosition(whole);
  const values = node.properties.flatMap(propertyValue).map(unwrap);
  const hasBehaviour = node.properties.some(isFunctionLike) || values.some(isInlineFunction);
  const isNamedSet =
    (name !== undefined || isReturned(node)) &&
    values.some((value) => isIdentifier(value) || isNewExpression(value) || hasMethods(value));
  if (!hasBehaviour && !isNamedSet) return undefined;

  const type = openType(walk, node, 'object', name ?? '');
  type.extends = basesOf(node);
  type.standalone = flag(
    isReturned(whole) || (name !== undefined && !isPropertyAssignment(outermost(whole).parent)),
  );
  const declared =
    isSatisfiesExpression(node.parent) || isVariableDeclaration(node.parent) ? node.parent.type : undefined;
  if (declared && isTypeReferenceNode(declared))
    type.implements = [compactText(declared.typeName, walk.source)];
  return type;
}

/** The call in `Object.assign(Object.create(base), { ... })`. */
function extensionCall({ parent }: ts.ObjectLiteralExpression): ts.CallExpression | undefined {
  const [first] =
    isCallExpression(parent) && dottedName(parent.expression) === 'Object.assign' ? parent.arguments : [];
  return first && isCallExpression(first) && dottedName(first.expression) === 'Object.create'
    ? (parent as ts.CallExpression)
    : undefined;
}

/** The objects that a literal builds on, by spreading them or by having them as its prototype. */
function basesOf(node: ts.ObjectLiteralExpression): string[] {
  const created = extensionCall(node)?.arguments[0] as ts.CallExpression | undefined;
  const bases =
    created?.arguments.slice(0, 1) ??
    node.properties.filter(isSpreadAssignment).map(({ expression }) => expression);
  return bases.filter(isIdentifier).map(({ text }) => text);
}

function hasMethods(node: ts.Expression): boolean {
  if (!isObjectLiteralExpression(node)) return false;
  return (
    node.properties.some(isFunctionLike) || node.properties.flatMap(propertyValue).some(isInlineFunction)
  );
}

export function closeObject(walk: Walk, node: ts.ObjectLiteralExpression, type: TypeFact): void {
  for (const property of node.properties.slice(0, MAX_OBJECT_FIELDS)) {
    const [value] = propertyValue(property);
    if (!property.name || !value || isInlineFunction(unwrap(value))) continue;
    type.fields.push({
      name: memberName(property.name),
      line: lineOf(walk, property),
      value: valueOf(walk, value),
    });
  }
}

/** Records an interface or type alias, and returns the method signatures that still need entries. */
export function recordContract(
  walk: Walk,
  node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration,
): ts.SignatureDeclaration[] {
  const body = isInterfaceDeclaration(node) ? node : node.type;
  const parts: readonly ts.Node[] = isIntersectionTypeNode(body) ? body.types : [body];
  const shape = isInterfaceDeclaration(node) ? node : parts.find(isTypeLiteralNode);
  const isCallable = shape?.members.some(isCallSignatureDeclaration) ?? isFunctionTypeNode(body);
  if (isCallable) {
    openType(walk, node, 'signature', node.name.text);
  } else if (isUnionTypeNode(body)) {
    openType(walk, node, 'union', node.name.text).variants = body.types.map((member) =>
      variantOf(walk, member),
    );
  } else if (shape) {
    const type = openType(walk, node, 'interface', node.name.text);
    walk.indexes.set(shape, type.index);
    type.extends = isInterfaceDeclaration(node)
      ? heritage(node, SyntaxKind.ExtendsKeyword)
      : parts.flatMap((part) => (isTypeReferenceNode(part) ? compactText(part.typeName, walk.source) : []));
    const properties = shape.members.filter(isPropertySignature);
    type.fields = properties
      .filter((property) => !signatureOf(property))
      .map((property) => fieldOf(walk, property));
    return shape.members.flatMap((member) => signatureOf(member) ?? []);
  }
  return [];
}

function signatureOf(member: ts.TypeElement): ts.SignatureDeclaration | undefined {
  if (isMethodSignature(member)) return member;
  return isPropertySignature(member) && member.type && isFunctionTypeNode(member.type)
    ? member.type
    : undefined;
}

function variantOf(walk: Walk, node: ts.TypeNode): Variant {
  if (isParenthesizedTypeNode(node)) return variantOf(walk, node.type);
  if (isTypeReferenceNode(node)) return { name: compactText(node.typeName, walk.source) };
  const parts: readonly ts.Node[] = isIntersectionTypeNode(node) ? node.types : [node];
  const properties = parts
    .filter(isTypeLiteralNode)
    .flatMap(({ members }) => members.filter(isPropertySignature));
  return { tags: properties.map(({ name, type }) => [memberName(name), typeText(type, walk.source) ?? '']) };
}
