import {
  display,
  homeOf,
  origins,
  ownField,
  parameterIndex,
  parameterPaths,
  results,
  rootOf,
} from '../../facts/paths.ts';
import { counts, type CallSite, type Project } from '../../facts/project.ts';
import { isClass, isInside, memberNamed, type Fn, type Type } from '../../facts/source-file.ts';
import type { Assignment, Call, Path, Value } from '../../facts/types.ts';
import { groupBy, memoizeWeakly, unique } from '../../source/lists.ts';
import { isType } from './candidate.ts';
import { actorsNear, isActor, lineageCode } from './family.ts';
import {
  fieldType,
  findMember,
  forwardedReads,
  functionOfValue,
  isConcrete,
  isSettings,
  settersOf,
  throughGetter,
  typeOfValue,
} from './structure.ts';

const PLAIN_TYPE =
  /\[]$|^(string|number|boolean|Date|RegExp|(Readonly)?(Array|Map|Set)|Weak(Map|Set)|Record|Promise)\b/;
export const BUILT_IN_METHOD =
  /^(to[A-Z]\w*|trim|split|slice|splice|replace|includes|indexOf|startsWith|endsWith|charAt|map|filter|reduce|forEach|some|every|join|concat|push|pop|shift|unshift|sort|getTime|hasOwnProperty|then|bind)$/;

/** A call from a holder into its delegate. */
export interface Use {
  fn: Fn;
  call: Call;
  /** None when the delegate is itself a function. */
  method?: string;
}

/** A collaborator that a type keeps, in a field or in the closure around it, and calls. */
export interface Delegate {
  holder: Type;
  path: Path;
  name: string;
  /** By the holder and by all that extends it. */
  uses: Use[];
  methods: string[];
  /** Some of that code asks whether it is there at all. */
  isOptional: boolean;
  /** It is set to an entry of a named object, as in `this.state = states.idle`. */
  isFromTable: boolean;
  annotation?: string;
  declared?: Type;
  /** The functions through which it is handed in. */
  setters: { fn: Fn; position: number }[];
  /** Where the holder makes it itself. */
  creations: { fn?: Fn; site?: Assignment; type?: Type }[];
}

export const delegatesOf = memoizeWeakly((holder: Type, project: Project): Delegate[] => {
  const uses = lineageCode(holder, project).flatMap((fn) =>
    [...fn.calls, ...forwardedReads(fn)].flatMap((call) => {
      const [, path, method] =
        /^(this\.[^.[(]+|[^.[(]+@[1-9]\d*)(?:\.([^.[(]+))?$/.exec(throughGetter(fn, call.path, project)) ??
        [];
      return path !== undefined && isHeld(holder, fn, path, project) ? [{ fn, call, path, method }] : [];
    }),
  );
  return [...groupBy(uses, ({ path }) => path)].flatMap(
    ([path, group]) => describe(holder, path, group, project) ?? [],
  );
});

function isHeld(holder: Type, fn: Fn, path: Path, project: Project): boolean {
  const field = ownField(path);
  if (field === undefined) {
    const home = fn.type === holder ? fn.file.functions[homeOf(path) ?? 0] : undefined;
    const isAround =
      home !== undefined &&
      home !== fn &&
      ((home.index === holder.parent && isProductOf(holder, home)) ||
        (home.kind === 'constructor' && home.type === holder));
    return isAround && !fn.file.functions.some(({ name, parent }) => `${name}@${parent ?? 0}` === path);
  }
  // A field belongs to the highest class that has it.
  const owner = [holder, ...project.ancestors(holder)].findLast((type) =>
    isConcrete(type) || type.abstract ? fieldPathsOf(type).has(`this.${field}`) : false,
  );
  return owner === holder && !(fn.type && findMember(fn.type, field, project)?.kind === 'method');
}

/** An object that a function returns has that function's variables for its fields. One that it only uses does not. */
function isProductOf(object: Type, fn: Fn): boolean {
  return (
    object.kind === 'class' ||
    results(fn).some((value) =>
      [value, ...(value.path ? (value.items ?? []) : [])].some(
        ({ index, kind }) => kind === 'object' && index === object.index,
      ),
    )
  );
}

const fieldPathsOf = memoizeWeakly(
  ({ fields, code }: Type) =>
    new Set([
      ...fields.map(({ name }) => `this.${name}`),
      ...code.flatMap((fn) => fn.assignments.map(({ path }) => path)),
    ]),
);

function writesByPath(code: readonly Fn[]): Map<Path, { fn: Fn; site: Assignment }[]> {
  return groupBy(
    code.flatMap((fn) => fn.assignments.map((site) => ({ fn, site }))),
    ({ site }) => site.path,
  );
}

const writesInside = memoizeWeakly((home: Fn) =>
  writesByPath(home.file.functions.filter((fn) => isInside(fn, home))),
);
const writesInLineage = memoizeWeakly((holder: Type, project: Project) =>
  writesByPath(lineageCode(holder, project)),
);

function describe(holder: Type, path: Path, uses: Use[], project: Project): Delegate | undefined {
  const { file } = holder;
  const field = ownField(path);
  const home = file.functions[homeOf(path) ?? holder.parent];
  if (!home) return undefined;
  const position = parameterPaths(home).indexOf(path);
  const writes = field === undefined ? writesInside(home) : writesInLineage(holder, project);
  const initial = holder.fields.find(({ name }) => name === field)?.value;
  const stored: { fn?: Fn; site?: Assignment; value: Value }[] = [
    ...(initial ? [{ value: initial }] : []),
    ...(writes.get(path) ?? []).flatMap(({ fn, site }) =>
      origins(fn, site.value).map((value) => ({ fn, site, value })),
    ),
  ];
  const closureSetters = stored.flatMap(({ fn, value }) =>
    fn && parameterIndex(fn, value) >= 0 ? [{ fn, position: parameterIndex(fn, value) }] : [],
  );
  const setters =
    field === undefined
      ? [...(position >= 0 ? [{ fn: home, position }] : []), ...closureSetters]
      : settersOf(holder, field);
  const annotation =
    field === undefined
      ? setters.map((setter) => setter.fn.parameters[setter.position]?.type).find(Boolean)
      : fieldType(holder, field);
  const methods = unique(uses.flatMap(({ method }) => method ?? []));
  const isPlain = stored.some(
    ({ value }) =>
      value.kind === 'array' ||
      (value.kind === 'new' && !value.path?.includes('@') && PLAIN_TYPE.test(value.path ?? '')),
  );
  const declared = project.typeNamed(file, annotation);
  if (
    !declared &&
    (isPlain ||
      PLAIN_TYPE.test(annotation ?? '') ||
      (methods.length > 0 && methods.every((name) => BUILT_IN_METHOD.test(name))))
  )
    return undefined;

  const creations = stored
    .filter(({ value }) => value.kind === 'new')
    .map(({ fn, site, value }) => ({
      fn,
      site,
      type: project.declarationAt(fn?.file ?? file, value.path)?.type,
    }));
  return {
    holder,
    path,
    name: field ?? display(path),
    uses,
    methods,
    isOptional: uses.some(({ fn }) => fn.tests.some((tested) => throughGetter(fn, tested, project) === path)),
    isFromTable: stored.some(
      ({ fn, value }) =>
        value.kind === 'ref' &&
        /^(this\.)?[^.[]+(\.[^.[]+|\[])$/.test(value.path ?? '') &&
        !(fn && parameterPaths(fn).includes(rootOf(value.path ?? ''))),
    ),
    annotation: annotation === 'any' ? undefined : annotation,
    declared,
    setters,
    creations,
  };
}

/** Is it handed in when the holder is made? */
export function isInjected({ setters, holder }: Delegate): boolean {
  return setters.some(({ fn }) => fn.kind === 'constructor' || fn.index === holder.parent);
}

/** Can it be replaced later, from outside? */
export function isSettable({ setters, holder }: Delegate): boolean {
  return setters.some(({ fn }) => fn.kind !== 'constructor' && fn.index !== holder.parent);
}

/** Its class, where that is declared or made on the spot. */
export function knownType({ declared, creations }: Delegate): Type | undefined {
  return declared ?? creations.find(({ type }) => type)?.type;
}

/** What can be put in it: what implements its declared type; failing that, what is passed in or has its methods. */
export const variantsOf = memoizeWeakly((delegate: Delegate, project: Project): (Type | Fn)[] => {
  const { holder, declared, annotation, methods, setters, creations, uses } = delegate;
  const fits = (type: Type): boolean =>
    type !== holder && isConcrete(type) && methods.some((name) => findMember(type, name, project));
  if (declared && declared.kind !== 'signature') {
    const implementers = project
      .descendants(declared)
      .filter((type) => fits(type) && (isClass(type) || !isSettings(declared)));
    if (implementers.length > 0 || isClass(declared) || isSettings(declared)) return implementers;
  }
  const passed = setters.flatMap(({ fn: setter, position }) =>
    sitesOf(setter, project).flatMap(({ fn, call }) =>
      (call.args[position] ? origins(fn, call.args[position]) : []).flatMap(
        (value) =>
          (methods.length > 0 ? typeOfValue(fn, value, project) : functionOfValue(fn, value, project)) ?? [],
      ),
    ),
  );
  const hasAll = (type: Type): boolean =>
    fits(type) &&
    methods.every((name) => findMember(type, name, project)) &&
    !project.ancestors(type).includes(holder);
  const lookAlikes =
    methods.length === 0
      ? spareFunctions(holder, uses)
      : annotation !== undefined && !declared
        ? []
        : actorsNear(holder.file, project).filter(hasAll);
  const made = creations.flatMap(({ type }) => type ?? []);
  // One entry of a table stands for all of them.
  const entries =
    delegate.isFromTable && annotation === undefined && methods.length > 0
      ? holder.file.types.filter((type) => type.kind === 'object' && !isActor(type) && hasAll(type))
      : [];
  return unique([
    ...[...passed, ...made].filter((found) =>
      isType(found) ? fits(found) && isActor(found) : found.kind !== 'callback' && found.parent === 0,
    ),
    ...lookAlikes,
    ...entries,
  ]);
});

export function variantTypes(delegate: Delegate, project: Project): Type[] {
  return variantsOf(delegate, project).filter(isType);
}

/** Where a constructor or a setter is called. A setter is known by name, in the files near its class. */
export function sitesOf(setter: Fn, project: Project): CallSite[] {
  if (setter.kind === 'constructor' && setter.type) return project.creationsOf(setter.type);
  const near = project.neighbours(setter.file);
  return project
    .callsNamed(setter.name)
    .filter(({ fn }) => counts(fn.file, setter.file) && near.includes(fn.file));
}

/** Functions beside the holder that take what it passes, return a result, and are called by nobody there. */
function spareFunctions({ file }: Type, [use]: Use[]): Fn[] {
  if (!use?.call.used || use.call.args.length === 0) return [];
  const called = new Set(file.functions.flatMap(({ calls }) => calls.map(({ path }) => path)));
  const isSpare = (fn: Fn): boolean =>
    fn.kind === 'function' && fn.parent === 0 && fn.returns.length > 0 && !called.has(`${fn.name}@0`);
  return file.functions.filter((fn) => isSpare(fn) && fn.parameters.length === use.call.args.length);
}

/** The code that calls on a delegate may end up in. */
export function operationsOf(uses: readonly Use[], variants: readonly (Type | Fn)[]): Fn[] {
  const methods = unique(uses.flatMap(({ method }) => method ?? []));
  return variants.flatMap((variant) =>
    isType(variant) ? methods.flatMap((name) => memberNamed(variant, name) ?? []) : [variant],
  );
}
