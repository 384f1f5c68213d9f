import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { groupBy } from '../../source/lists.ts';
import { camelCase, count, nameList, pascalCase, wordsOf } from '../../source/wording.ts';
import { constructorOf, type NamedClass } from '../classes.ts';
import type { Code } from '../code.ts';
import { isTyped, pathOf } from '../compiler.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  accessors,
  contractsIn,
  forwarder,
  headOf,
  surfaceOf,
  wrapperClass,
  type Contract,
} from '../surface.ts';
import { called, descendants, hasModifier, isDecorated } from '../syntax.ts';
import { appendClass, checkPurpose, partOf } from '../wrappers.ts';

const MAX_PARTS = 8;
const FEW_METHODS = 3;

function importLine(part: Contract, folder: string, sample: string, code: Code): string {
  const file = part.getSourceFile();
  const name = part.name.text;
  const relative = posix.relative(folder, pathOf(part)).replace(/^(?!\.\.)/, './');
  if (!ts.isExternalModule(file)) {
    if (!new RegExp(`exports.*\\b${name}\\b`, 's').test(file.text))
      unsafe(`${called(part)} is not exported, so a facade in another file cannot reach it.`);
    return code.write`const ${new RegExp(`module\\.exports\\s*=\\s*${name}\\b`).test(file.text) ? name : `{ ${name} }`} = require('${relative}');`;
  }
  // The extension is written as the neighbours write it.
  const ending = /from ['"]\.[^'"]*?(\.[jt]s)['"]/.exec(sample)?.[1] ?? '';
  const isDefault =
    hasModifier(part, ts.SyntaxKind.DefaultKeyword) || file.text.includes(`export default ${name}`);
  return code.write`import ${isDefault ? name : `{ ${name} }`} from '${isTyped(part) ? relative.replace(/\.tsx?$/, ending) : relative}';`;
}

function draftOf(workshop: Workshop, parts: [NamedClass, ...NamedClass[]]): Draft {
  checkPurpose(workshop);
  const { checker, material } = workshop;
  const [first] = parts;
  const methodsOf = (part: Contract) =>
    surfaceOf(checker, part).filter(({ isMethod, name }) => isMethod && /^\w/.test(name));
  if (parts.length === 1 && methodsOf(first).length > FEW_METHODS)
    prefer('adapter', `A facade fronts several parts, and there is only ${called(first)}.`);
  if (parts.length === 1) needless(`${called(first)} is one small class, which a facade would only repeat.`);
  if (parts.length > MAX_PARTS)
    unsafe(
      `The scope holds ${parts.length} classes. Give one with the ${MAX_PARTS} or fewer that callers use together.`,
    );
  const odd = parts.find(
    (part) =>
      part.typeParameters ??
      (isTyped(part) !== isTyped(first) ||
        parts.some((other) => other !== part && other.name.text === part.name.text)),
  );
  if (odd)
    unsafe(`${called(odd)} is generic, has a namesake or is in another language than the other parts.`);

  const file = first.getSourceFile();
  const home = parts.every((part) => part.getSourceFile() === file) ? file : undefined;
  const code = workshop.codeFor(file);
  const folder = posix.dirname(pathOf(file));
  const stem = posix
    .basename(home ? pathOf(file) : folder)
    .replace(/\..*/, '')
    .replace(/^(src|lib|index)?$/, 'app');
  const name = code.fresh(`${pascalCase(stem)}Facade`);
  // What the parts call on each other is their own business.
  const internal = new Set(
    parts.flatMap((part) =>
      descendants(part)
        .filter(ts.isPropertyAccessExpression)
        .flatMap(
          (access) =>
            checker.getSymbolAtLocation(access)?.declarations?.filter(({ parent }) => parent !== part) ?? [],
        ),
    ),
  );
  const held = parts
    .map((part) => {
      const isSelfMade =
        !isDecorated(part) &&
        (constructorOf(part)?.parameters ?? []).every((each) => each.questionToken ?? each.initializer) &&
        !constructorOf(part)?.modifiers?.length;
      return {
        part,
        ...partOf(
          workshop,
          code,
          camelCase(part.name.text).replace(
            /^(default|class|function|package|switch|export|import)$/,
            '$1Part',
          ),
          part.name.text,
          isSelfMade ? `new ${part.name.text}()` : undefined,
        ),
      };
    })
    .sort((a, b) => Number(a.initial !== undefined) - Number(b.initial !== undefined));
  const offered = held.flatMap((each) =>
    methodsOf(each.part)
      .filter(({ declaration }) => !internal.has(declaration))
      .map((member) => ({ ...each, member })),
  );
  const namesakes = groupBy(offered, ({ member }) => member.name);
  const used = held.filter(({ part }) => offered.some((each) => each.part === part));
  if (used.length < 2)
    needless(`Callers need only ${called(used[0]?.part ?? first)}, which fronts the other parts already.`);
  const methods = offered.map(({ part, field, type, member }) => {
    const own =
      namesakes.get(member.name)?.length === 1 ? member.name : code.fresh(member.name + pascalCase(type));
    if (!member.signature) return accessors(member, own, `this.${field}`, type, code);
    const head = headOf(member, part, type, code, home);
    return forwarder(own, head, `this.${field}${member.access}(${head.names.join(', ')})`, code);
  });
  const text = (prefix: string): string => wrapperClass(`${prefix}class ${name}`, used, methods, code);
  const told = {
    summary: `\`${name}\` fronts ${nameList(
      used.map(({ type }) => type),
      MAX_PARTS,
    )} with ${count(methods.length, 'method')}. Those that the parts call on each other are left out.`,
    usage: `Give callers a \`${name}\` in place of the parts. Its constructor takes them, so a test can replace any.`,
    steps: ['Delete the methods that no caller needs, and join those that are always called together.'],
  };
  if (home) return { ...told, edits: appendClass(file, code, name, text) };
  const path = posix.join(folder, `${wordsOf(name).join('-')}${posix.extname(pathOf(file))}`);
  if (material.layout.paths.has(path)) unsafe(`\`${path}\` exists already.`);
  const sample = [...material.texts.values()].slice(0, 50).join('\n');
  const isModule = ts.isExternalModule(file);
  const contents = code.write`
    ${used.map(({ part }) => importLine(part, folder, sample, code))}

    ${text(isModule ? 'export ' : '')}

    ${!isModule && code.write`module.exports = { ${name} };`}`;
  return { ...told, edits: [], created: { [path]: `${contents}\n` } };
}

export const facade: Rewriter = {
  needs: 'several classes',
  targets(workshop) {
    const isPart = (contract: Contract): contract is NamedClass =>
      ts.isClassDeclaration(contract) &&
      !hasModifier(contract, ts.SyntaxKind.AbstractKeyword) &&
      contract.members.some(ts.isMethodDeclaration);
    const [first, ...rest] = contractsIn(workshop)
      .filter(isPart)
      .filter((part) => workshop.isInScope(part));
    if (!first) return [];
    const names = nameList([first, ...rest].map(({ name }) => name.text));
    return [
      {
        node: first,
        problem: `Callers have to construct and know ${names}.`,
        plan: [
          `Write a class that holds those of ${names} that are used together.`,
          'Give it one method for each thing that callers do with them.',
        ],
        drafts: () => [draftOf(workshop, [first, ...rest])],
      },
    ];
  },
};
