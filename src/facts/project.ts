import { posix } from 'node:path';
import { classOfPath } from '../source/file-class.ts';
import { groupBy, memoize, once, unique } from '../source/lists.ts';
import { declarationFinder, type Declaration } from './declarations.ts';
import { fileIndex } from './file-index.ts';
import type { Layout } from './layout.ts';
import { display, homeOf, lastName, mainType } from './paths.ts';
import { moduleResolver, type ModuleResolver } from './resolve-module.ts';
import { linkFile, type Fn, type SourceFile, type Type } from './source-file.ts';
import type { Call, Extraction, Path, TypeFact } from './types.ts';

// A file with more users or imports than this is a hub, and being near it says nothing.
const MAX_NEIGHBOURS = 12;

export interface CallSite {
  fn: Fn;
  call: Call;
}

/** The files of one snapshot, with names resolved between them. Each look-up is built on first use. */
export interface Project {
  layout: Layout;
  modules: ModuleResolver;
  files: ReadonlyMap<string, SourceFile>;
  /** What a path of plain names stands for, such as `Circle@0` or `shapes@0.Circle`. */
  declarationAt(file: SourceFile, path: Path | undefined): Declaration | undefined;
  /** The type that an annotation or a heritage clause comes down to. */
  typeNamed(file: SourceFile, annotation: string | undefined): Type | undefined;
  /** All that a type extends or implements, nearest first. */
  ancestors(type: Type): Type[];
  /** All that extends or implements a type. Test doubles do not count for a type of the product. */
  descendants(type: Type): Type[];
  creationsOf(type: Type): CallSite[];
  /** The calls whose last name is this, wherever they lead. */
  callsNamed(name: string): CallSite[];
  hasTest(path: string): boolean;
  importsOf(file: SourceFile): SourceFile[];
  /** Where a file's collaborators are: what it imports, its users and what they import, and other users of its supertypes. */
  neighbours(file: SourceFile): SourceFile[];
}

const callers = fileIndex(({ calls }) => calls.map(({ path }) => lastName(path)));

export function buildProject(layout: Layout, extractions: ReadonlyMap<string, Extraction>): Project {
  const files = new Map<string, SourceFile>();
  for (const path of [...extractions.keys()].sort()) {
    const facts = extractions.get(path)?.facts;
    if (facts) files.set(path, linkFile(path, facts, layout.markedAs(path)));
  }
  const modules = moduleResolver(layout);
  const find = declarationFinder(files, modules);
  const declarationsOf = memoize((file: SourceFile) =>
    memoize((path: Path) =>
      /[[(?]|^this\b/.test(path) || !path.includes('@') ? undefined : find(file, display(path), homeOf(path)),
    ),
  );
  const declarationAt: Project['declarationAt'] = (file, path) =>
    path === undefined ? undefined : declarationsOf(file)(path);
  const typesNamedIn = memoize((file: SourceFile) =>
    memoize((annotation: string) => {
      const name = mainType(annotation);
      return name === undefined ? undefined : find(file, name)?.type;
    }),
  );
  const typeNamed: Project['typeNamed'] = (file, annotation) =>
    annotation === undefined ? undefined : typesNamedIn(file)(annotation);

  const ancestors = memoize((type: Type): Type[] => {
    const found = new Set([type]);
    for (const next of found) {
      for (const name of [...next.extends, ...next.implements]) found.add(typeNamed(next.file, name) ?? type);
    }
    return [...found].slice(1);
  });
  const lineage = once(() => {
    const inherits = (type: TypeFact): boolean => type.extends.length + type.implements.length > 0;
    const types = [...files.values()].flatMap((file) =>
      file.facts.types.some(inherits) ? file.types.filter(inherits) : [],
    );
    const pairs = types.flatMap((type) => ancestors(type).map((ancestor) => ({ type, ancestor })));
    return groupBy(pairs, ({ ancestor }) => ancestor);
  });
  const creations = once(() =>
    groupBy(
      [...files.values()].flatMap((file) =>
        file.facts.functions.flatMap(({ index, creations: made }) =>
          made.map((call) => ({ file, index, call, type: declarationAt(file, call.path)?.type })),
        ),
      ),
      ({ type }) => type,
    ),
  );
  const callsIn = memoize((file: SourceFile) =>
    groupBy(
      file.functions.flatMap((fn) => fn.calls.map((call) => ({ fn, call }))),
      ({ call }) => lastName(call.path),
    ),
  );
  const importsOf = memoize((file: SourceFile) =>
    unique(
      file.imports.flatMap(({ specifier }) => files.get(modules.resolve(file.path, specifier) ?? '') ?? []),
    ),
  );
  const importers = once(() =>
    groupBy(
      [...files.values()].flatMap((user) => importsOf(user).map((used) => ({ user, used }))),
      ({ used }) => used,
    ),
  );
  const neighbours = memoize((file: SourceFile) => {
    const usersOf = (used: SourceFile): SourceFile[] => {
      const users = (importers().get(used) ?? [])
        .map(({ user }) => user)
        .filter((user) => counts(user, file));
      return users.length <= MAX_NEIGHBOURS ? users : [];
    };
    const wiring = usersOf(file);
    const contracts = unique(file.types.flatMap((type) => ancestors(type)).map((ancestor) => ancestor.file));
    const siblings = wiring.map(importsOf).filter((used) => used.length <= MAX_NEIGHBOURS);
    return unique([
      file,
      ...importsOf(file),
      ...wiring,
      ...siblings.flat(),
      ...contracts.flatMap(usersOf),
    ]).filter((other) => counts(other, file));
  });
  const testedStems = once(
    () => new Set([...layout.paths].filter((path) => classOfPath(path) === 'test').map(stemOf)),
  );

  return {
    layout,
    modules,
    files,
    declarationAt,
    typeNamed,
    ancestors,
    descendants: memoize((type: Type) =>
      (lineage().get(type) ?? []).map((pair) => pair.type).filter(({ file }) => counts(file, type.file)),
    ),
    creationsOf: (type) =>
      (creations().get(type) ?? []).flatMap(({ file, index, call }) => {
        const fn = file.functions[index];
        return fn && counts(file, type.file) ? [{ fn, call }] : [];
      }),
    callsNamed: memoize((name: string) =>
      callers(files, name).flatMap((file) => callsIn(file).get(name) ?? []),
    ),
    importsOf,
    neighbours,
    hasTest: (path) => testedStems().has(stemOf(path)),
  };
}

/** Is a use in `user` evidence about a declaration in `declarer`? */
export function counts(user: SourceFile, declarer: SourceFile): boolean {
  return user.class === 'product' || user.class === declarer.class;
}

function stemOf(path: string): string {
  return posix
    .basename(path)
    .replace(/([._-](test|spec))?\.[^.]+$/, '')
    .replace(/^test[-_]/, '');
}
