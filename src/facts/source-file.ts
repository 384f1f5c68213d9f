import { classOfPath } from '../source/file-class.ts';
import type { FileFacts, FunctionFact, TypeFact } from './types.ts';

/** A file's facts at a path, with indexes turned into references. */
export interface SourceFile extends Omit<FileFacts, 'types' | 'functions'> {
  path: string;
  types: Type[];
  functions: Fn[];
}

export interface Type extends TypeFact {
  file: SourceFile;
  /** Its constructor, methods and accessors. */
  members: Fn[];
  /** The members, and the functions written inside them. */
  code: Fn[];
}

export interface Fn extends FunctionFact {
  file: SourceFile;
  /** The type that it is a member of, or is written inside a member of. */
  type?: Type;
  holder?: Fn;
}

export function linkFile(path: string, facts: FileFacts): SourceFile {
  const byPath = classOfPath(path);
  const file: SourceFile = {
    ...facts,
    path,
    class: byPath === 'product' ? facts.class : byPath,
    types: [],
    functions: [],
  };
  file.types = facts.types.map((type) => ({ ...type, file, members: [], code: [] }));
  for (const fact of facts.functions) {
    const owner = file.types[fact.owner ?? -1];
    const holder = file.functions[fact.parent ?? -1];
    const fn: Fn = { ...fact, file, holder, type: owner ?? holder?.type };
    file.functions.push(fn);
    fn.type?.code.push(fn);
    if (fn.kind !== 'callback') owner?.members.push(fn);
  }
  for (const type of file.types) if (type.kind === 'object' && type.parent !== 0) linkClosure(type);
  return file;
}

/** An object made in a function stands for that function, and the inner functions that it reveals are its methods. */
function linkClosure(type: Type): void {
  const { functions } = type.file;
  if (type.name === '') type.documented ??= functions[type.parent]?.documented;
  for (const { value } of type.fields) {
    const revealed =
      value?.path?.endsWith(`@${type.parent}`) &&
      functions.find(({ name, parent }) => `${name}@${parent ?? 0}` === value.path);
    if (!revealed || revealed.type) continue;
    Object.assign(revealed, { type, kind: 'method' });
    type.members.push(revealed);
    type.code.push(revealed);
  }
}

export function methodsOf(type: Type): Fn[] {
  return type.members.filter(({ kind }) => kind === 'method');
}

export function constructorOf(type: Type): Fn | undefined {
  return type.members.find(({ kind }) => kind === 'constructor');
}

export function memberNamed(type: Type, name: string): Fn | undefined {
  return type.members.find((member) => member.name === name);
}

/** The instance methods that callers see. */
export function publicMethods(type: Type): Fn[] {
  return methodsOf(type).filter(
    (method) => !method.private && !method.static && !method.name.startsWith('_'),
  );
}

export function isClass({ kind }: Type): boolean {
  return kind === 'class';
}

/** Is `fn` the same as `outer`, or written inside it? */
export function isInside(fn: Fn | undefined, outer: Fn): boolean {
  return fn !== undefined && (fn === outer || isInside(fn.holder, outer));
}

export function isExported({ file, name }: Type | Fn): boolean {
  return file.exports.some(({ local, from }) => local === name && from === undefined);
}
