import {
  display,
  elementType,
  homeOf,
  isWithin,
  lastName,
  ownField,
  parameterPaths,
} from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import { memberNamed, type Fn, type SourceFile, type Type } from '../../facts/source-file.ts';
import { groupBy, unique } from '../../source/lists.ts';
import { flawAt, flawOn, role, type Candidate, type Flaw } from './candidate.ts';
import { operationsOf } from './delegates.ts';
import { functionOfValue, isPlaceholder, productsOf, stateType, typeOfValue } from './structure.ts';

export function refusal(operations: Fn[]): Flaw[] {
  return flawAt(
    'refused-operation',
    operations.find((fn) => isPlaceholder(fn) && fn.throws.length > 0),
  );
}

/** A fixed table of interchangeable functions or objects, from which one is picked by key and run. */
export function strategyTables(file: SourceFile, project: Project): Candidate[] {
  const uses = file.functions.flatMap((fn) =>
    fn.calls.flatMap((call) => {
      const [, table, method] = /^([^[(]+)\[](?:\.([^.[(]+))?$/.exec(call.path) ?? [];
      return table === undefined || fn.kind === 'module' ? [] : [{ fn, call, table, method }];
    }),
  );
  return [...groupBy(uses, ({ table }) => table)].flatMap(([path, tableUses]) => {
    const [{ fn, call, method }] = tableUses;
    const table = tableAt(fn, path, project);
    const holder = table?.file.functions[table.parent];
    if (!table || !holder || table.kind !== 'object') return [];
    const entries = table.fields.flatMap(({ value }) => value ?? []);
    const variants: (Type | Fn)[] =
      method === undefined
        ? [...table.members, ...entries.flatMap((value) => functionOfValue(holder, value, project) ?? [])]
        : entries
            .flatMap((value) => typeOfValue(holder, value, project) ?? [])
            .filter((type) => memberNamed(type, method));
    const operations = operationsOf(tableUses, variants);
    if (
      unique(variants).length < 2 ||
      operations.every((operation) => productsOf(operation, project).length > 0)
    )
      return [];

    const declared =
      table.file.variables.find(({ name }) => name === table.name)?.type ?? stateType(fn, path);
    const contract = project.typeNamed(table.file, elementType(declared));
    const isGuarded =
      fn.tests.some((tested) => isWithin(tested, path)) ||
      fn.calls.some((other) => /^(has|hasOwn)/.test(lastName(other.path)));
    const isClosed =
      /^Record<(?!string)/.test(declared ?? '') ||
      fn.parameters.some(({ type }) => type?.startsWith('keyof'));
    const candidate: Candidate = {
      form: 'table',
      subject: fn,
      signals: {
        'picked-by-key': true,
        'several-variants': true,
        'same-signature': unique(operations.map(({ parameters }) => parameters.length)).length === 1,
        'computes-result': call.used === true && call.args.length > 0,
        'chosen-by-client': parameterPaths(fn).length > 0 || fn.type !== undefined,
      },
      typed: contract !== undefined,
      roles: [
        role('context', fn),
        role('table', table),
        ...(contract ? [role('strategy', contract)] : []),
        ...variants.map((variant) => role('concrete-strategy', variant)),
      ],
      operations: [fn],
      flaws: [
        ...flawOn('unknown-key', !isGuarded && !isClosed && call, display(path)),
        ...refusal(operations),
      ],
    };
    return [candidate];
  });
}

function tableAt(fn: Fn, path: string, project: Project): Type | undefined {
  if (homeOf(path) !== undefined) return project.declarationAt(fn.file, path)?.type;
  const field = ownField(path);
  const values = [
    ...(fn.type?.fields ?? []).filter(({ name }) => name === field).map(({ value }) => value),
    ...(fn.type?.code ?? []).flatMap(({ assignments }) =>
      assignments.filter((entry) => entry.path === path).map(({ value }) => value),
    ),
  ];
  return path === `this.${field ?? ''}`
    ? fn.file.types[values.find((value) => value?.kind === 'object')?.index ?? -1]
    : undefined;
}
