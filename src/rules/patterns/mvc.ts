import { lastName, ownField, rootOf } from '../../facts/paths.ts';
import type { Project } from '../../facts/project.ts';
import type { Fn, SourceFile, Type } from '../../facts/source-file.ts';
import { wordsOf } from '../../source/wording.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { delegatesOf, knownType, variantTypes, type Delegate } from './delegates.ts';
import { actorsIn, memberOf } from './family.ts';

const MAX_COMPLEXITY = 10;
const MAX_VIEW_MEMBERS = 20;

export function findMvc(file: SourceFile, project: Project): Candidate[] {
  return [
    ...actorsIn(file).flatMap((type) => triadOf(type, project) ?? []),
    ...routeController(file, project),
  ];
}

function draws(fn: Fn): boolean {
  const paths = [...fn.calls, ...fn.assignments].map(({ path }) => path);
  return (
    fn.jsxLines > 0 ||
    paths.some(
      (path) => rootOf(path) === 'document' || /^(innerHTML|textContent|appendChild)$/.test(lastName(path)),
    )
  );
}

function triadOf(controller: Type, project: Project): Candidate | undefined {
  const typeOf = (delegate: Delegate): Type | undefined =>
    knownType(delegate) ?? variantTypes(delegate, project)[0];
  const isCalled = (delegate: Delegate, word: string): boolean =>
    [delegate.name, typeOf(delegate)?.name ?? ''].some((name) => wordsOf(name).at(-1) === word);
  const delegates = controller.decorators ? [] : delegatesOf(controller, project);
  const mostlyDraws = (type: Type | undefined): boolean =>
    type !== undefined &&
    type.members.length <= MAX_VIEW_MEMBERS &&
    type.members.filter(draws).length * 2 >= Math.max(1, type.members.length - 1);
  const view = delegates.find(
    (delegate) =>
      isCalled(delegate, 'view') || (!isCalled(delegate, 'model') && mostlyDraws(typeOf(delegate))),
  );
  const holdsData = (type: Type | undefined): boolean =>
    type?.code.some(
      (fn) =>
        fn.kind === 'method' &&
        [...fn.assignments, ...fn.calls].some(({ path }) => ownField(path) !== undefined),
    ) === true && !type.code.some(draws);
  const model = delegates.find(
    (delegate) =>
      delegate !== view &&
      (isCalled(delegate, 'model') || (delegates.length === 2 && holdsData(typeOf(delegate)))),
  );
  if (!view || !model) return undefined;
  return {
    form: 'objects',
    subject: controller,
    signals: {
      'holds-model-and-view': true,
      'connects-them': model.uses.some(({ fn }) =>
        view.uses.some((use) => memberOf(use.fn) === memberOf(fn)),
      ),
      'does-little-else': delegates.length <= 3,
    },
    typed: false,
    roles: [
      role('controller', controller),
      ...roles('model', [typeOf(model)]),
      ...roles('view', [typeOf(view)]),
    ],
    operations: [],
    flaws: [
      ...flawAt('controller-draws', controller.code.find(draws)),
      ...flawAt('model-draws', typeOf(model)?.code.find(draws)),
      ...flawAt(
        'fat-controller',
        controller.code.find(({ complexity }) => complexity > MAX_COMPLEXITY),
      ),
    ],
  };
}

/** Request handlers that take data from a model's module and hand it to a template. */
function routeController(file: SourceFile, project: Project): Candidate[] {
  const renders = file.functions.filter((fn) =>
    fn.calls.some(
      ({ path, args }) =>
        path === `${fn.parameters[1]?.name ?? ''}@${fn.index}.render` && args[0]?.kind === 'literal',
    ),
  );
  const models = file.imports.filter(({ specifier }) =>
    /(^|\/)models?(\/|$)|\.model\b/.test(project.modules.resolve(file.path, specifier) ?? ''),
  );
  const [first] = renders;
  if (!first || models.length === 0) return [];
  const names = models.flatMap((entry) => entry.names.map(({ local }) => `${local}@0`));
  return [
    {
      form: 'routes',
      subject: first,
      symbol: file.path.replace(/^.*\/|\.[^.]+$/g, ''),
      span: file.functions[0]?.span,
      signals: {
        'renders-templates': true,
        'uses-models': file.functions.some((fn) =>
          [...fn.calls, ...fn.creations].some(({ path }) => names.includes(rootOf(path))),
        ),
      },
      typed: false,
      roles: roles('action', renders),
      operations: [],
      flaws: flawAt(
        'fat-controller',
        file.functions.find(({ complexity }) => complexity > MAX_COMPLEXITY),
      ),
    },
  ];
}
