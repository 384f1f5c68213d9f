import { classOfPath, type FileClass } from '../source/file-class.ts';
import { groupBy, memoizeWeakly } from '../source/lists.ts';
import type { FileFacts, FunctionFact, TypeFact } from './types.ts';

/** A file's facts at a path, with indexes turned into references. */
export interface SourceFile extends Omit<FileFacts, 'types' | 'functions' | 'shape'> {
  path: string;
  /** Shared by every snapshot that has the same blob, so what is derived from it alone can be kept by it. */
  facts: FileFacts;
  readonly types: Type[];
  readonly functions: Fn[];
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

/** Most files of a project are never looked into, so the linking waits until one is. */
class LinkedFile implements SourceFile {
  readonly imports;
  readonly exports;
  readonly variables;
  readonly ignores;
  readonly class;
  #linked?: Pick<SourceFile, 'types' | 'functions'>;
  readonly path;
  readonly facts;

  constructor(path: string, facts: FileFacts, kind: FileClass) {
    this.path = path;
    this.facts = facts;
    this.class = kind;
    this.imports = facts.imports;
    this.exports = facts.exports;
    this.variables = facts.variables;
    this.ignores = facts.ignores;
  }

  get types(): Type[] {
    return (this.#linked ??= link(this)).types;
  }

  get functions(): Fn[] {
    return (this.#linked ??= link(this)).functions;
  }
}

export function linkFile(path: string, facts: FileFacts, marked?: FileClass): SourceFile {
  const byPath = marked ?? classOfPath(path);
  return new LinkedFile(path, facts, byPath === 'product' ? facts.class : byPath);
}

function link(file: SourceFile): Pick<SourceFile, 'types' | 'functions'> {
  const types = file.facts.types.map((type): Type => ({ file, members: [], code: [], ...type }));
  const functions: Fn[] = [];
  for (const fact of file.facts.functions) {
    const owner = types[fact.owner ?? -1];
    const holder = functions[fact.parent ?? -1];
    const fn: Fn = { file, holder, type: owner ?? holder?.type, ...fact };
    functions.push(fn);
    fn.type?.code.push(fn);
    if (fn.kind !== 'callback') owner?.members.push(fn);
  }
  for (const type of types) if (type.kind === 'object' && type.parent !== 0) linkClosure(type, functions);
  return { types, functions };
}

/** An object made in a function stands for that function, and the inner functions that it reveals are its methods. */
function linkClosure(type: Type, functions: Fn[]): void {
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
  return membersByName(type).get(name)?.[0];
}

const membersByName = memoizeWeakly(({ members }: Type) => groupBy(members, ({ name }) => name));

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
