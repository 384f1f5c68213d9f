import { ts } from 'ts-morph';
import { count } from '../../source/wording.ts';
import type { Code } from '../code.ts';
import { needless } from '../refusal.ts';
import type { Draft, Rewriter, Workshop } from '../rewriter.ts';
import {
  accessors,
  contractsIn,
  forwarder,
  headOf,
  surfaceOf,
  typeOf,
  wrapperClass,
  type Contract,
  type Member,
} from '../surface.ts';
import { called } from '../syntax.ts';
import { appendClass, checkPurpose, partOf } from '../wrappers.ts';

/** A fluent method is declared anew, or it would promise the wrapped class itself. */
function publicSide(head: string, contract: Contract, members: readonly Member[], code: Code): string {
  const { type } = typeOf(contract);
  const fluent = members.filter((member) => headOf(member, contract, type, code, undefined).isFluent);
  const keys = members.filter((member) => !fluent.includes(member)).map(({ key }) => key);
  return code.write`
    ${head} extends Pick<${type}, ${keys.join(' | ') || 'never'}> {
      ${fluent.map(({ name, key }) => code.write`${name}(...args: Parameters<${type}[${key}]>): this;`)}
    }`.replace(/\{\n\}$/, '{}');
}

function draftOf(workshop: Workshop, contract: Contract): Draft {
  checkPurpose(workshop);
  const { checker } = workshop;
  const members = surfaceOf(checker, contract);
  if (!members.some(({ isMethod }) => isMethod))
    needless(`${called(contract)} has no public method for a decorator to add to.`);
  const file = contract.getSourceFile();
  const code = workshop.codeFor(file);
  const { type, generics } = typeOf(contract);
  const name = code.fresh(`${contract.name.text}Decorator`);
  // A class with private members can be stood in for by nothing but itself, so its public side gets a name.
  const isWhole = members.length === checker.getPropertiesOfType(checker.getTypeAtLocation(contract)).length;
  const alias = isWhole ? undefined : code.fresh(`${contract.name.text}Like`);
  const shape = alias ? type.replace(contract.name.text, alias) : type;
  const inner = partOf(workshop, code, 'inner', shape);
  const around = partOf(
    workshop,
    code,
    'around',
    '<Result>(method: string, proceed: () => Result) => Result',
    '(_method, proceed) => proceed()',
  );
  const forwarders = members.map((member) => {
    if (!member.signature) return accessors(member, member.name, `this.${inner.field}`, type, code);
    const head = headOf(member, contract, type, code, file);
    const call = `this.${inner.field}${member.access}(${head.names.join(', ')})`;
    return forwarder(
      member.name,
      head,
      code.write`this.${around.field}('${member.name.replace(/['"\\]/g, '')}', () => ${call})`,
      code,
    );
  });
  return {
    edits: appendClass(
      file,
      code,
      name,
      (prefix) => code.write`
      ${code.typed(alias && publicSide(`${prefix}interface ${alias}${generics}`, contract, members, code))}

      /** Forwards to another ${contract.name.text}. Each method call goes through \`around\`, which is where behaviour is added. */
      ${wrapperClass(`${prefix}class ${name}${generics}${code.typed(` implements ${shape}`)}`, [inner, around], forwarders, code)}`,
    ),
    summary: `\`${name}\` forwards ${count(members.length, 'member')} to another ${called(contract)}, and can stand wherever one is used.`,
    usage: `Wrap one with \`new ${name}(inner, (method, proceed) => { console.log(method); return proceed(); })\`. Decorators stack.`,
    steps:
      alias && code.typed('yes') ? [`Have code that should accept the decorator take \`${alias}\`.`] : [],
  };
}

export const decorator: Rewriter = {
  needs: 'a class or an interface',
  targets: (workshop) =>
    contractsIn(workshop)
      .sort((a, b) => Number(ts.isInterfaceDeclaration(b)) - Number(ts.isInterfaceDeclaration(a)))
      .map((contract) => ({
        node: contract,
        problem: `Adding logging, caching or retries to ${called(contract)} means editing or subclassing it.`,
        plan: [
          `Write a class that holds a ${called(contract)} and has the same methods.`,
          'Forward each call to it, and add the new behaviour around those that need it.',
        ],
        drafts: () => [draftOf(workshop, contract)],
      })),
};
