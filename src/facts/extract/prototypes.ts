import { display, ownField, rootOf } from '../paths.ts';
import type { FileFacts, FunctionFact, TypeFact, Value } from '../types.ts';
import { countCodeLines } from './type-declarations.ts';

/** Turns constructor functions and their prototypes into classes, so that rules see one form. */
export function gatherPrototypes(facts: FileFacts, text: string): void {
  const classes = new Map<string, TypeFact>();
  for (const type of facts.types) if (type.kind === 'class') classes.set(`${type.name}@${type.parent}`, type);

  const extended = new Set(
    facts.functions.flatMap(({ assignments }) =>
      assignments.filter(({ path }) => path.includes('.prototype')).map(({ path }) => rootOf(path)),
    ),
  );
  const made: TypeFact[] = [];
  for (const fn of facts.functions) {
    const path = `${fn.name}@${fn.parent ?? 0}`;
    if (fn.kind !== 'function' || !(extended.has(path) || looksLikeConstructor(fn))) continue;
    const type = classOf(facts, fn);
    classes.set(path, type);
    made.push(type);
  }
  if (classes.size === 0) return;

  for (const fn of facts.functions) {
    for (const { path, value } of fn.assignments) adoptAssignment(facts, classes, fn, path, value);
    for (const { path, args } of fn.calls) adoptCall(facts, classes, display(path), args);
  }
  const lines = made.length > 0 ? text.split('\n') : [];
  for (const type of made) measure(facts, type, lines);
}

function looksLikeConstructor(fn: FunctionFact): boolean {
  const setsUp = fn.assignments.some(
    ({ path, value }) => ownField(path) !== undefined || value.path === 'this',
  );
  return /^\p{Lu}/u.test(fn.name) && !fn.name.includes('.') && setsUp;
}

function classOf(facts: FileFacts, fn: FunctionFact): TypeFact {
  const { name, symbol, span, header, parent = 0, documented } = fn;
  const type: TypeFact = {
    index: facts.types.length,
    name,
    symbol,
    kind: 'class',
    span: { ...span },
    line: header.start,
    parent,
    extends: [],
    implements: [],
    fields: [],
    documented,
    codeLines: 0,
    mass: 0,
  };
  facts.types.push(type);
  Object.assign(fn, { kind: 'constructor', name: 'constructor', owner: type.index });
  return type;
}

function adoptAssignment(
  facts: FileFacts,
  classes: Map<string, TypeFact>,
  fn: FunctionFact,
  path: string,
  value: Value,
): void {
  const method =
    value.kind === 'function' && value.index !== undefined ? facts.functions[value.index] : undefined;
  const [root = '', first, second, third] = path.split('.');
  const type = root === 'this' && fn.kind === 'constructor' ? facts.types[fn.owner ?? -1] : classes.get(root);
  if (!type || first === undefined || third !== undefined) return;

  if (first !== 'prototype') {
    if (method && second === undefined) adopt(type, method, first, root !== 'this');
  } else if (second !== undefined) {
    if (method) adopt(type, method, second, false);
  } else if (value.kind === 'object') adoptObject(facts, type, value);
  else inherit(type, value.kind === 'new' ? value : value.items?.[0]);
}

function adoptCall(
  facts: FileFacts,
  classes: Map<string, TypeFact>,
  callee: string,
  [target, source]: Value[],
): void {
  const type = classes.get(target?.path?.replace(/\.prototype$/, '') ?? '');
  if (!type || !source) return;
  if (callee === 'Object.setPrototypeOf' || /(^|\.)inherits$/.test(callee)) inherit(type, source);
  else if (callee === 'Object.assign' && target?.path?.endsWith('.prototype'))
    adoptObject(facts, type, source);
}

function inherit(type: TypeFact, parent: Value | undefined): void {
  if (parent?.path) type.extends = [display(parent.path).replace(/\.prototype$/, '')];
}

function adoptObject(facts: FileFacts, type: TypeFact, object: Value): void {
  if (object.kind !== 'object' || object.index === undefined) return;
  for (const fn of facts.functions) if (fn.owner === object.index) adopt(type, fn, fn.name, false);
}

function adopt(type: TypeFact, fn: FunctionFact, name: string, isStatic: boolean): void {
  Object.assign(fn, { name, symbol: `${type.symbol}.${name}`, owner: type.index });
  if (fn.kind === 'function') fn.kind = 'method';
  if (isStatic) fn.static = true;
}

function measure(facts: FileFacts, type: TypeFact, lines: string[]): void {
  const members = facts.functions.filter(({ owner }) => owner === type.index);
  const constructor = members.find(({ kind }) => kind === 'constructor');
  for (const { span, parent, statements, calls } of members) {
    type.span.end = Math.max(type.span.end, span.end);
    type.mass += statements + calls.length;
    if (parent !== constructor?.index)
      type.codeLines += countCodeLines(lines.slice(span.start - 1, span.end).join('\n'));
  }
}
