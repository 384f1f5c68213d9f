import { posix } from 'node:path';
import { ts } from 'ts-morph';
import { overlap } from '../../source/lists.ts';
import { camelCase, nameList, wordsOf } from '../../source/wording.ts';
import type { Code } from '../code.ts';
import { needless, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  contractsIn,
  forwarder,
  headOf,
  surfaceOf,
  typeOf,
  wrapperClass,
  type Contract,
  type Member,
} from '../surface.ts';
import { called, hasModifier } from '../syntax.ts';
import { appendClass, checkPurpose, partOf } from '../wrappers.ts';
import { pathOf } from '../compiler.ts';

const SYNONYMS = [
  'get fetch read load find retrieve lookup',
  'set put write save store persist',
  'delete remove erase drop del',
  'send post emit publish dispatch deliver',
  'create make add insert',
  'pay charge payment',
  'close stop end dispose shutdown',
  'open start connect init',
  'has exists contains',
  'log print',
].map((group) => group.split(' '));

interface Pairing {
  wanted: Member;
  offered: Member;
}

function meaningOf({ name }: Member): Set<string> {
  return new Set(wordsOf(name).map((word) => SYNONYMS.find((group) => group.includes(word))?.[0] ?? word));
}

function parameterNames({ signature }: Member): string[] {
  return signature?.parameters.map(({ name }) => name.getText().replace(/^_/, '')) ?? [];
}

function takesCallback(member: Member): boolean {
  return /^(cb|callback|done)$/.test(parameterNames(member).at(-1) ?? '');
}

/** A method is paired only where one candidate stands out by its name, and takes what there is to give. */
function pairUp(wanted: readonly Member[], offered: readonly Member[], adaptee: Contract): Pairing[] {
  const fits = (want: Member, offer: Member): boolean => {
    const own =
      offer.signature?.parameters.slice(0, takesCallback(offer) && !takesCallback(want) ? -1 : undefined) ??
      [];
    const required = own.filter(
      (each) => !(each.questionToken ?? each.initializer ?? each.dotDotDotToken),
    ).length;
    return required <= parameterNames(want).length && parameterNames(want).length <= own.length;
  };
  return wanted.map((want) => {
    const scored = offered
      .filter((offer) => fits(want, offer))
      .map((offer) => ({
        offer,
        score: overlap(meaningOf(want), meaningOf(offer)) + Number(want.name === offer.name),
      }));
    const [best, second] = scored.sort((a, b) => b.score - a.score);
    const isOnlyOne = wanted.length === 1 && scored.length === 1;
    if (!best || (best.score === 0 && !isOnlyOne) || best.score === second?.score)
      unsafe(
        `No one method of ${called(adaptee)} plainly answers to \`${want.name}\`, so pairing them would be a guess.`,
      );
    return { wanted: want, offered: best.offer };
  });
}

/** Arguments go by name where both sides use the same names, and otherwise by position. */
function callOf(
  { wanted, offered }: Pairing,
  names: readonly string[],
  inner: string,
  code: Code,
): { call: string; isPromised: boolean } {
  const isPromised = takesCallback(offered) && (wanted === offered || !takesCallback(wanted));
  const [given, taken] = [parameterNames(wanted), parameterNames(offered).slice(0, names.length)];
  const args =
    names.length === given.length && taken.every((name) => given.includes(name))
      ? taken.map((name) => names[given.indexOf(name)] ?? name)
      : names;
  const method = `${inner}${offered.access}`;
  if (!isPromised) return { call: `${method}(${args.join(', ')})`, isPromised };
  const [resolve, reject, error, result] = ['resolve', 'reject', 'error', 'result'].map((name) =>
    names.includes(name) ? code.fresh(name) : name,
  );
  const callback = code.write`(${error}, ${result}) => (${error} ? ${reject}(${error}) : ${resolve}(${result}${code.typed(' as never')}))`;
  return {
    isPromised,
    call: code.write`
    new Promise((${resolve}, ${reject}) => {
      ${method}(${[...args, callback].join(', ')});
    })`,
  };
}

function importOf(contract: Contract, home: ts.SourceFile, code: Code): Draft['edits'] {
  if (
    contract.getSourceFile() === home ||
    !code.typed('yes') ||
    new RegExp(`\\b${contract.name.text}\\b`).test(home.text)
  )
    return [];
  const specifier = posix
    .relative(posix.dirname(pathOf(home)), pathOf(contract))
    .replace(/^(?!\.\.)/, './')
    .replace(/\.[cm]?tsx?$/, /from ['"]\.[^'"]*\.js['"]/.test(home.text) ? '.js' : '');
  return [
    code.above(
      home.statements[0] ?? home,
      code.write`import type { ${contract.name.text} } from '${specifier}';`,
    ),
  ];
}

function draftOf(workshop: Workshop, adaptee: Contract, target: Contract | undefined): Draft {
  checkPurpose(workshop);
  const { checker } = workshop;
  const offered = surfaceOf(checker, adaptee).filter(({ signature }) => signature);
  const wanted = target ? surfaceOf(checker, target).filter(({ isOptional }) => !isOptional) : offered;
  if (offered.length === 0) needless(`${called(adaptee)} has no public method to adapt.`);
  const isAnswered = ({ name }: Member): boolean => offered.some((offer) => offer.name === name);
  if (
    target &&
    wanted.every(isAnswered) &&
    checker.isTypeAssignableTo(checker.getTypeAtLocation(adaptee), checker.getTypeAtLocation(target))
  )
    needless(`${called(adaptee)} fits ${called(target)} as it is.`);
  const unmatched = wanted.find(({ signature }) => !signature);
  if (unmatched)
    unsafe(
      `\`${unmatched.name}\` is a property or has overloads, and what it should map to is a matter of judgement.`,
    );

  const file = (target ?? adaptee).getSourceFile();
  const code = workshop.codeFor(file);
  const { type, generics } = typeOf(adaptee);
  const name = code.fresh(`${adaptee.name.text}Adapter`);
  const part = partOf(
    workshop,
    code,
    camelCase(adaptee.name.text).replace(/^(?=.{0,3}$|default|class|function|package)/, 'the'),
    type,
  );
  const pairs = target
    ? pairUp(wanted, offered, adaptee)
    : offered.map((member) => ({ wanted: member, offered: member }));
  const methods = pairs.map((pair) => {
    const shown = !target && takesCallback(pair.offered) ? withoutCallback(pair.wanted) : pair.wanted;
    const head = headOf(shown, target ?? adaptee, typeOf(target ?? adaptee).type, code, file);
    const { call, isPromised } = callOf(pair, head.names, `this.${part.field}`, code);
    const isAsync =
      !isPromised &&
      (hasModifier(pair.wanted.declaration, ts.SyntaxKind.AsyncKeyword) ||
        pair.wanted.signature?.type?.getText().startsWith('Promise<'));
    const text =
      shown === pair.wanted
        ? head.text
        : head.text + code.typed(`: Promise<${resultOfCallback(pair.offered)}>`);
    return forwarder(
      `${isAsync ? 'async ' : ''}${pair.wanted.name}`,
      { ...head, text, isFluent: head.isFluent && !isPromised },
      call,
      code,
    );
  });
  const own = target ? typeOf(target) : undefined;
  const mapping = pairs.map(({ wanted: from, offered: to }) =>
    from === to ? from.name : `${from.name} → ${to.name}`,
  );
  return {
    edits: [
      ...importOf(adaptee, file, code),
      ...appendClass(file, code, name, (prefix) =>
        wrapperClass(
          `${prefix}class ${name}${own?.generics || generics}${code.typed(own && ` implements ${own.type}`)}`,
          [part],
          methods,
          code,
        ),
      ),
    ],
    summary: `\`${name}\` presents ${called(adaptee)} ${target ? `as a ${called(target)}` : 'through methods of your own, with promises in place of callbacks'}: ${nameList(mapping, 10)}.`,
    usage: `Pass \`new ${name}(${part.parameter})\` to the code that should not know ${called(adaptee)}.`,
    steps: [
      target
        ? 'The methods were paired by their names and parameters. Check that each pair means the same, in the same units.'
        : `To adapt it to an existing interface, give a scope that holds both.`,
    ],
  };
}

function withoutCallback(member: Member): Member {
  const { signature } = member;
  const shorter =
    signature &&
    (Object.create(signature, {
      parameters: { value: signature.parameters.slice(0, -1) },
      type: { value: undefined },
    }) as ts.SignatureDeclaration);
  return { ...member, signature: shorter };
}

function resultOfCallback({ signature }: Member): string {
  const type = signature?.parameters.at(-1)?.type;
  return (type && ts.isFunctionTypeNode(type) ? type.parameters[1]?.type?.getText() : undefined) ?? 'unknown';
}

/** An interface, an abstract class or, in JavaScript, a class whose methods only throw. */
function isAbstraction(contract: Contract): boolean {
  const methods = contract.members.filter(
    (member) =>
      ts.isMethodDeclaration(member) ||
      ts.isMethodSignature(member) ||
      (ts.isPropertySignature(member) && member.type && ts.isFunctionTypeNode(member.type)),
  );
  const isUnwritten = (member: ts.Node): boolean =>
    !ts.isMethodDeclaration(member) ||
    !member.body ||
    (member.body.statements.length > 0 && member.body.statements.every(ts.isThrowStatement));
  return methods.length > 0 && methods.every(isUnwritten);
}

export const adapter: Rewriter = {
  needs: 'a class, and the interface that it should fit',
  targets(workshop) {
    const all = contractsIn(workshop);
    const isNamed = ({ name }: Contract): number => Number(workshop.material.reason.includes(name.text));
    const abstractions = all.filter(isAbstraction).sort((a, b) => isNamed(b) - isNamed(a));
    const classes = all.filter(
      (contract) => ts.isClassDeclaration(contract) && !abstractions.includes(contract),
    );
    const pairs = (classes.length > 0 ? classes : abstractions).flatMap((adaptee) => {
      const others = classes.length > 0 ? abstractions : [];
      return (others.length > 0 ? others : [undefined]).map((target) => ({ adaptee, target }));
    });
    return pairs.map(({ adaptee, target }) => ({
      node: adaptee,
      problem: target
        ? `Code that expects a ${called(target)} cannot use ${called(adaptee)}.`
        : `Callers depend on the methods of ${called(adaptee)} as it happens to have them.`,
      plan: [
        `Write a class that holds a ${called(adaptee)}${target ? ` and implements ${called(target)}` : ''}.`,
        'In each method, convert the arguments, call it, and convert the result.',
      ],
      drafts: () => [draftOf(workshop, adaptee, target)],
    }));
  },
};
