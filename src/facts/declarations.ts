import { groupBy, memoizeWeakly } from '../source/lists.ts';
import { packageNameOf } from './layout.ts';
import type { ModuleResolver } from './resolve-module.ts';
import type { Fn, SourceFile, Type } from './source-file.ts';
import type { Export, FileFacts, Import, Variable } from './types.ts';

// Also ends re-exports that go round in a circle.
const MAX_HOPS = 12;

/** What a name stands for. A constructor function is a `type`; an object in a variable is both. */
export interface Declaration {
  type?: Type;
  fn?: Fn;
  variable?: Variable & { file: SourceFile };
  /** Where it comes from, when that is outside the repository. */
  external?: { package: string; name: string };
}

export type DeclarationFinder = (
  file: SourceFile,
  dottedName: string,
  home?: number,
) => Declaration | undefined;

/** Follows a name through imports and re-exports. `home` prefers the declaration made in that function. */
export function declarationFinder(
  files: ReadonlyMap<string, SourceFile>,
  modules: ModuleResolver,
): DeclarationFinder {
  function inFile(
    file: SourceFile,
    names: string[],
    trail: Set<string>,
    home?: number,
  ): Declaration | undefined {
    const [first = '', ...rest] = names;
    const shadows = home ? declaredIn(file, names, home) : undefined;
    if (shadows) return shadows;
    const { specifier, imported } = bindingsOf(file.imports).get(first)?.[0] ?? {};
    if (specifier !== undefined && imported !== undefined)
      return inModule(file, specifier, imported === '*' ? rest : [imported, ...rest], trail);
    return declaredIn(file, names, home);
  }

  function inModule(
    from: SourceFile,
    specifier: string,
    names: string[],
    trail: Set<string>,
  ): Declaration | undefined {
    const path = modules.resolve(from.path, specifier);
    if (path === undefined) {
      const name = packageNameOf(specifier);
      return name === undefined
        ? undefined
        : { external: { package: name, name: names.at(-1) ?? 'default' } };
    }
    const file = files.get(path);
    const step = `${path} ${names.join('.')}`;
    if (!file || trail.has(step) || trail.size > MAX_HOPS) return undefined;
    return exportOf(file, names, new Set(trail).add(step));
  }

  function exportOf(file: SourceFile, names: string[], trail: Set<string>): Declaration | undefined {
    const [first = 'default', ...rest] = names;
    const entry = exportsOf(file.exports).get(first)?.at(-1);
    if (entry) {
      const inner = entry.local === '*' ? rest : [entry.local, ...rest];
      return entry.from === undefined ? inFile(file, inner, trail) : inModule(file, entry.from, inner, trail);
    }
    for (const { from } of exportsOf(file.exports).get('*') ?? []) {
      const found = from !== undefined ? inModule(file, from, names, trail) : undefined;
      if (found && !found.external) return found;
    }
    // `require('./a').b`, where the module's one export has a member `b`.
    const whole = exportsOf(file.exports)
      .get('default')
      ?.findLast(({ from }) => from === undefined);
    return whole && declaredIn(file, [whole.local, ...names]);
  }

  return (file, dottedName, home) => inFile(file, dottedName.split('.'), new Set(), home);
}

// Kept by the facts' own lists, which every snapshot that has the same blob shares.
const bindingsOf = memoizeWeakly((imports: Import[]) =>
  groupBy(
    imports.flatMap(({ specifier, names }) => names.map((name) => ({ specifier, ...name }))),
    ({ local }) => local,
  ),
);
const exportsOf = memoizeWeakly((exports: Export[]) => groupBy(exports, ({ exported }) => exported));
const namesIn = memoizeWeakly(
  ({ variables, types, functions }: FileFacts) =>
    new Set([
      ...variables.map(({ name }) => name),
      ...[...types, ...functions].flatMap(({ name, symbol }) => [name, symbol]),
    ]),
);

function declaredIn(file: SourceFile, names: string[], home?: number): Declaration | undefined {
  const name = names.join('.');
  const fits = (declared: { name: string; symbol?: string; parent?: number }): boolean =>
    names.length > 1
      ? declared.symbol === name || declared.name === name
      : declared.name === name && (home === undefined || declared.parent === home);
  if (namesIn(file.facts).has(name)) {
    const type = file.types.find(fits);
    const fn = file.functions.find(
      (candidate) => fits(candidate) && (names.length > 1 || candidate.owner === undefined),
    );
    const variable = file.variables.find(fits);
    if (type ?? fn ?? variable) return { type, fn, variable: variable && { ...variable, file } };
  }
  // Namespaces are transparent: `Shapes.Circle` is `Circle`, unless `Shapes` is something else.
  return names.length > 1 && !declaredIn(file, names.slice(0, 1), home)
    ? declaredIn(file, names.slice(1), home)
    : undefined;
}
