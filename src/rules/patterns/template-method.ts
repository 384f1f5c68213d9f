import type { Project } from '../../facts/project.ts';
import {
  constructorOf,
  memberNamed,
  methodsOf,
  type Fn,
  type SourceFile,
  type Type,
} from '../../facts/source-file.ts';
import { unique } from '../../source/lists.ts';
import { flawAt, role, roles, type Candidate } from './candidate.ts';
import { isActor } from './family.ts';
import { findMember, isPlaceholder } from './structure.ts';

const MAX_REQUIRED_STEPS = 6;

export function findTemplateMethods(file: SourceFile, project: Project): Candidate[] {
  const bases = file.types.filter(
    (type) => isActor(type) && (type.abstract === true || project.descendants(type).length > 0),
  );
  return bases.flatMap((base) => methodsOf(base).flatMap((fn) => templateOf(base, fn, project) ?? []));
}

function stepsOf(fn: Fn): string[] {
  return unique(fn.calls.flatMap(({ path }) => /^this\.([^.[(]+)$/.exec(path)?.[1] ?? [])).filter(
    (name) => name !== fn.name,
  );
}

function templateOf(base: Type, template: Fn, project: Project): Candidate | undefined {
  const subclasses = project.descendants(base);
  const steps = stepsOf(template);
  const versions = (name: string): Fn[] =>
    subclasses.flatMap((subclass) => memberNamed(subclass, name) ?? []);
  const varied = steps.filter((name) => versions(name).length > 0 || memberNamed(base, name)?.abstract);
  if (varied.length === 0) return undefined;

  const isLeftOpen = (name: string): boolean => {
    const own = findMember(base, name, project);
    return !own || isPlaceholder(own);
  };
  const overrides = versions(template.name);
  const undeclared = varied.find((name) => !findMember(base, name, project));
  const constructor = constructorOf(base);
  const required = varied.filter((name) => memberNamed(base, name)?.abstract);
  return {
    form: 'inheritance',
    subject: base,
    signals: {
      'calls-steps-of-subclasses': true,
      'runs-a-sequence': steps.length > 1 || template.statements > 2,
      'steps-left-open': varied.some(isLeftOpen) || varied.length > 1,
      'skeleton-is-fixed': overrides.length * 2 <= subclasses.length && subclasses.length > 0,
    },
    typed: false,
    roles: [
      role('abstract-class', base),
      role('skeleton', template),
      ...roles(
        'concrete-class',
        subclasses.filter((subclass) => varied.some((name) => memberNamed(subclass, name))),
      ),
    ],
    operations: [template, ...varied.flatMap((name) => memberNamed(base, name) ?? [])],
    flaws: [
      ...flawAt(
        'skeleton-overridden',
        overrides.find((fn) => !fn.calls.some(({ path }) => path === `super.${template.name}`)),
      ),
      ...flawAt('step-undeclared', undeclared !== undefined && template, undeclared),
      ...flawAt(
        'run-from-constructor',
        constructor && stepsOf(constructor).includes(template.name) && constructor,
        template.name,
      ),
      ...flawAt('too-many-required-steps', required.length > MAX_REQUIRED_STEPS && template),
    ],
  };
}
