import { ts } from 'ts-morph';
import { camelCase } from '../../source/wording.ts';
import { isTyped } from '../compiler.ts';
import { freeLocals, isUnknown, printType, referencesIn, typeText } from '../locals.ts';
import type { Query } from '../queries.ts';
import { awaits, isRoutine, isWithin, usesReceiver } from '../syntax.ts';

/** A value that a query gets from the service, and that becomes a parameter. */
interface Input {
  node: ts.Expression;
  name: string;
  type?: string;
}

/** The shape of the arguments stays with the query. Only the values in it that come from the service are passed. */
function inputNodes(checker: ts.TypeChecker, node: ts.Node): ts.Expression[] {
  if (freeLocals(checker, [node]).length === 0 && !usesReceiver(node) && !awaits(node)) return [];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isPropertyAssignment(node) && !ts.isComputedPropertyName(node.name))
    return inputNodes(checker, node.initializer);
  if (ts.isSpreadAssignment(node)) return [node.expression];
  const parts = ts.isObjectLiteralExpression(node)
    ? node.properties
    : ts.isArrayLiteralExpression(node)
      ? node.elements
      : undefined;
  return parts ? parts.flatMap((part) => inputNodes(checker, part)) : [node as ts.Expression];
}

function inputType(checker: ts.TypeChecker, node: ts.Expression): string | undefined {
  if (ts.isIdentifier(node)) return typeText(checker, node);
  const type = checker.getTypeAtLocation(node);
  const holder =
    ts.isPropertyAccessExpression(node) &&
    isUnknown(type) &&
    ts.isIdentifier(node.expression) &&
    typeText(checker, node.expression);
  return holder ? `${holder}['${node.name.text}']` : printType(checker, type, node);
}

/** Nothing, for a query that cannot be lifted as it stands. */
export function inputsOf(checker: ts.TypeChecker, query: Query): Input[] | undefined {
  const nodes = query.args.flatMap((argument) => inputNodes(checker, argument));
  const isValue = (node: ts.Node): boolean =>
    !ts.isSpreadElement(node) && !ts.isObjectLiteralElement(node) && !isRoutine(node);
  if (
    !nodes.every(isValue) ||
    freeLocals(checker, [query.client, ...(query.call.typeArguments ?? [])]).length > 0
  )
    return undefined;
  const taken = new Set(
    referencesIn(query.call)
      .filter((use) => !nodes.some((node) => isWithin(use, node)))
      .map(({ text }) => text),
  );
  const plain = nodes.filter(ts.isIdentifier).map(({ text }) => text);
  const inputs = nodes.map((node): Input => {
    const key = ts.isPropertyAssignment(node.parent)
      ? node.parent.name.getText()
      : ts.isPropertyAccessExpression(node)
        ? node.name.text
        : 'value';
    const wanted = camelCase(
      /^(in|default|class|new|delete|with|case|function|package|public|private)$/.test(key)
        ? `${key} value`
        : key,
    ).replace(/^(?=\d|$)/, 'value');
    let name = ts.isIdentifier(node) ? node.text : wanted;
    for (let amount = 2; !ts.isIdentifier(node) && (taken.has(name) || plain.includes(name)); amount++)
      name = `${wanted}${amount}`;
    taken.add(name);
    return { node, name, type: isTyped(node) ? inputType(checker, node) : '' };
  });
  return inputs.every(({ type }) => type !== undefined) ? inputs : undefined;
}
