import { lastName, parameterIndex } from '../../facts/paths.ts';
import { methodsOf, publicMethods } from '../../facts/source-file.ts';
import { lineSpan } from '../../source/lines.ts';
import { nameList, wordsOf } from '../../source/wording.ts';
import { BUILT_IN_METHOD, delegatesOf, operationsOf, variantTypes } from '../patterns/delegates.ts';
import { actorsIn } from '../patterns/family.ts';
import { isConcrete } from '../patterns/structure.ts';
import { sightingIn, type Sighting, type SmellContext } from './sighting.ts';

export function findPrematurePatterns(context: SmellContext): Sighting[] {
  return [...needlessStrategies(context), ...needlessFactories(context)];
}

function needlessStrategies({ file, project, threshold }: SmellContext): Sighting[] {
  return actorsIn(file).flatMap((type) =>
    delegatesOf(type, project).flatMap((delegate) => {
      const { declared, name, uses, setters } = delegate;
      // An interface with one implementation is as often a seam for tests, so one variant counts only by its name.
      if (!declared || isConcrete(declared) || setters.length === 0 || publicMethods(declared).length !== 1)
        return [];
      const variants = variantTypes(delegate, project);
      const isTrivial = operationsOf(uses, variants).every(
        ({ statements, calls }) =>
          statements <= 1 && calls.every(({ path }) => BUILT_IN_METHOD.test(lastName(path))),
      );
      const isStrategy =
        variants.length > 1 ||
        (variants.length === 1 && wordsOf(`${declared.name} ${name}`).includes('strategy'));
      if (!isStrategy || variants.length > threshold || !isTrivial) return [];
      const names = variants.map((variant) => variant.name);
      return sightingIn(type, {
        ...{ anchors: [lineSpan(type.line)], evidence: 'strategy', traits: names, measures: [1] },
        message: `\`${declared.name}\` is a strategy with only ${nameList(names)}, of one line each.`,
        words: {
          pattern: declared.name,
          before: `new ${type.name}(new ${names[0] ?? ''}())`,
          after: `new ${type.name}(${uses[0]?.method ?? name}) // a plain function`,
        },
      });
    }),
  );
}

function needlessFactories({ file, project }: SmellContext): Sighting[] {
  return file.functions.flatMap((fn) => {
    const made = fn.statements === 1 ? fn.returns[0]?.value : undefined;
    const product = made?.kind === 'new' ? project.declarationAt(file, made.path)?.type : undefined;
    const { type } = fn;
    const isAlone =
      !type ||
      (methodsOf(type).length === 1 &&
        type.members.length === 1 &&
        type.extends.length + type.implements.length === 0);
    if (
      !made ||
      !product ||
      product === type ||
      !isAlone ||
      fn.dictated ||
      !wordsOf(fn.symbol).includes('factory')
    )
      return [];
    if ((made.items ?? []).some((item, position) => parameterIndex(fn, item) !== position)) return [];
    return sightingIn(fn, {
      ...{ anchors: [fn.header], evidence: 'factory', traits: [product.name], measures: [1] },
      message: `\`${fn.symbol}\` only calls \`new ${lastName(made.path ?? '')}\` with its own arguments.`,
      words: { pattern: type?.name ?? fn.name, before: `${fn.symbol}(…)`, after: `new ${product.name}(…)` },
    });
  });
}
