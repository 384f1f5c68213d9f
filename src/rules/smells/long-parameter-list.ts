import { display } from '../../facts/paths.ts';
import { memberNamed, type Fn } from '../../facts/source-file.ts';
import { nameList, pascalCase } from '../../source/wording.ts';
import { wordList, type Sighting, type SmellContext } from './sighting.ts';

export function findLongParameterLists(context: SmellContext): Sighting[] {
  const { file, threshold } = context;
  return file.functions
    .filter((fn) => fn.parameters.length > threshold && !isDictated(fn, context) && !isInjected(fn, context))
    .map((fn) => {
      const names = fn.parameters.map(({ name }) =>
        name.startsWith('$') && /\d$/.test(name) ? '{…}' : name,
      );
      const subject = fn.kind === 'constructor' ? (fn.type?.name ?? '') : fn.name;
      return {
        symbol: fn.symbol,
        header: fn.header,
        span: fn.span,
        anchors: [fn.header],
        evidence: '',
        traits: names,
        measures: [names.length],
        confidence:
          isMisleading(fn, context) && !(fn.kind === 'method' && hasUnseenParent(fn, context))
            ? 'high'
            : 'medium',
        message: `\`${fn.symbol}\` takes ${names.length} parameters (the limit is ${threshold}): ${nameList(names, 8)}.`,
        words: {
          call: fn.kind === 'constructor' ? `new ${subject}` : subject,
          parameters:
            names
              .map((name) => (name === '{…}' ? '…' : name))
              .slice(0, 8)
              .join(', ') + (names.length > 8 ? ', …' : ''),
          type: `${pascalCase(subject)}Options`,
        },
      };
    });
}

const PLAIN_TYPE = /^(string|number|boolean|Date|any|unknown)(\[])?(\|(null|undefined))*$/;

/** A list does harm where a caller can mix its values up and the compiler will not notice, or where it is very long. */
function isMisleading(fn: Fn, { project, threshold }: SmellContext): boolean {
  const { parameters } = fn;
  const kinds = parameters.map(({ type, defaultsTo, name }) =>
    /^\$\d/.test(name) ? undefined : PLAIN_TYPE.exec(type ?? defaultsTo ?? 'any')?.[1],
  );
  const hasRun = (length: number, kind?: string): boolean =>
    kinds.some(
      (first, start) =>
        first !== undefined &&
        first === (kind ?? first) &&
        kinds.slice(start, start + length).filter((other) => other === first).length === length,
    );
  const excess = parameters.length - threshold;
  if (excess < 2) return false;
  if (excess >= threshold) return true;
  const calls = project.callsNamed(fn.name).filter((site) => site.call.args.length > threshold);
  // A few callers that pass named values read well enough, and so does a list only two over.
  if (excess === 2 && calls.length > 0) return false;
  const isCryptic =
    calls.length === 0 ||
    calls.some(({ call }) =>
      call.args.some(
        ({ kind, path }, at) => kinds[at] !== undefined && (kind !== 'ref' || !/@|^this\./.test(path ?? '')),
      ),
    );
  return (
    isCryptic &&
    (!kinds.includes(undefined) ||
      hasRun(3) ||
      hasRun(2, 'boolean') ||
      (excess > 2 && (calls.length === 0 || hasRun(2))))
  );
}

function hasUnseenParent({ type, file }: Fn, { project }: SmellContext): boolean {
  return [...(type?.extends ?? []), ...(type?.implements ?? [])].some(
    (name) => !project.typeNamed(file, name),
  );
}

/** The list is fixed by an interface, a base class, a framework or whoever calls the function back. */
function isDictated(fn: Fn, context: SmellContext): boolean {
  const { project, file } = context;
  const { type } = fn;
  if (fn.dictated ?? fn.parameters.some(({ decorated }) => decorated)) return true;
  // An interface that nothing here implements describes someone else's code.
  if (fn.abstract && type && project.descendants(type).length === 0 && type.kind === 'interface') return true;
  if (fn.kind === 'function') return isPassedToLibrary(fn, context);
  if (!type || fn.kind !== 'method' || fn.private) return false;
  const implementsUnseen = type.implements.some((name) => !project.typeNamed(file, name));
  return implementsUnseen || project.ancestors(type).some((ancestor) => memberNamed(ancestor, fn.name));
}

/** Never called here, but handed to an imported constructor or function. */
function isPassedToLibrary(fn: Fn, { file, project }: SmellContext): boolean {
  const path = `${fn.name}@${fn.parent ?? 0}`;
  const calls = file.functions.flatMap((other) => [...other.calls, ...other.creations]);
  const takesIt = (call: (typeof calls)[number]): boolean =>
    call.args.some((value) => value.kind === 'ref' && value.path === path) &&
    !project.declarationAt(file, call.path)?.fn;
  return !calls.some((call) => call.path === path) && calls.some(takesIt);
}

/** A constructor that a container fills, or that only receives collaborators. */
function isInjected(fn: Fn, context: SmellContext): boolean {
  const { type, parameters } = fn;
  if (fn.kind !== 'constructor' || !type) return false;
  if (type.decorators?.length) return true;
  const suffix = new RegExp(`(${wordList(context, 'collaborators').join('|')})$`, 'i');
  const called = type.code.flatMap(({ calls }) => calls.map(({ path }) => display(path)));
  const collaborators = parameters.filter(({ name, type: declared }) => {
    const hasBehaviour = context.project
      .typeNamed(fn.file, declared)
      ?.members.some(({ kind }) => kind === 'method');
    const isCalled =
      declared === undefined &&
      called.some((path) => path.startsWith(`this.${name}.`) && !BUILT_IN_METHOD.test(path));
    return (
      hasBehaviour === true ||
      isCalled ||
      suffix.test(name) ||
      suffix.test(declared?.replace(/<.*/, '') ?? '')
    );
  });
  return collaborators.length * 2 > parameters.length;
}

const BUILT_IN_METHOD =
  /\.(to[A-Z]\w*|trim|split|slice|replace|includes|indexOf|startsWith|map|filter|forEach|join|push|getTime)$/;
