import { ts } from 'ts-morph';
import { baseOf } from './classes.ts';
import type { Code } from './code.ts';
import { isTyped } from './compiler.ts';
import { isUnknown } from './locals.ts';
import { unsafe } from './refusal.ts';
import type { Workshop } from './rewriter.ts';
import { called, hasModifier, isRoutine, ownNodes, quoted, readsArguments } from './syntax.ts';

export type Contract = (ts.ClassDeclaration | ts.InterfaceDeclaration) & { name: ts.Identifier };

/** A public member of a class or an interface. */
export interface Member {
  /** As it is declared: `save`, `'a-b'` or `[Symbol.iterator]`. */
  name: string;
  /** As it is reached: `.save` or `['a-b']`. */
  access: string;
  /** As a type's key. */
  key: string;
  declaration: ts.Declaration;
  /** Only a method with one plain signature has it. Any other is handed on whole. */
  signature?: ts.SignatureDeclaration;
  isMethod: boolean;
  isOptional: boolean;
  isReadonly: boolean;
}

export function contractsIn({ files }: Workshop): Contract[] {
  return files.flatMap(({ statements }) =>
    statements.filter(
      (node): node is Contract =>
        (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) && node.name !== undefined,
    ),
  );
}

/** Its name with its own type parameters as arguments, and those parameters. */
export function typeOf({ name, typeParameters = [] as never }: Contract): { type: string; generics: string } {
  const angled = (items: string[]): string => (items.length > 0 ? `<${items.join(', ')}>` : '');
  return {
    type: name.text + angled(typeParameters.map((each) => each.name.text)),
    generics: angled(typeParameters.map((each) => each.getText())),
  };
}

function signatureIn(declaration: ts.Declaration): ts.SignatureDeclaration | undefined {
  if (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration)) return declaration;
  const value = ts.isPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const type = ts.isPropertySignature(declaration) ? declaration.type : undefined;
  return value && isRoutine(value) ? value : type && ts.isFunctionTypeNode(type) ? type : undefined;
}

/** The public instance members, inherited ones included. */
export function surfaceOf(checker: ts.TypeChecker, contract: Contract): Member[] {
  const parents = ts.isClassDeclaration(contract)
    ? [baseOf(contract) ?? []].flat()
    : (contract.heritageClauses?.flatMap(({ types }) => types) ?? []);
  const unseen = parents.find(
    (parent) =>
      isUnknown(checker.getTypeAtLocation(parent)) ||
      checker.getTypeAtLocation(parent).flags & ts.TypeFlags.Any,
  );
  if (unseen) unsafe(`${called(contract)} extends ${quoted(unseen)}, whose members are out of sight.`);
  return checker.getPropertiesOfType(checker.getTypeAtLocation(contract)).flatMap((symbol): Member[] => {
    const { declarations = [], flags } = symbol;
    const [declaration] = declarations;
    const written = declaration && ts.getNameOfDeclaration(declaration);
    const name =
      written && ts.isComputedPropertyName(written)
        ? written.getText()
        : /^[\p{L}_$][\p{L}\d_$]*$/u.test(symbol.name)
          ? symbol.name
          : JSON.stringify(symbol.name);
    if (
      !declaration ||
      /^(_|"#|"__#)/.test(name) ||
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier
    )
      return [];
    const signature = signatureIn(declaration);
    const isOptional = (flags & ts.SymbolFlags.Optional) !== 0;
    const isPlain =
      declarations.length === 1 &&
      !isOptional &&
      !(signature?.type && ts.isTypePredicateNode(signature.type));
    const inner = name.replace(/^\[(.*)]$/, '$1');
    return [
      {
        ...{
          name,
          declaration,
          isOptional,
          signature: isPlain ? signature : undefined,
          isMethod: signature !== undefined,
        },
        access: /^["[]/.test(name) ? `[${inner}]` : `.${name}`,
        key: name.startsWith('[') ? `typeof ${inner}` : name.startsWith('"') ? name : `'${name}'`,
        isReadonly:
          hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword) ||
          ((flags & ts.SymbolFlags.GetAccessor) !== 0 && (flags & ts.SymbolFlags.SetAccessor) === 0),
      },
    ];
  });
}

/** A method's head as another method can repeat it, and the arguments that pass everything on. */
export interface Head {
  text: string;
  names: string[];
  /** It returns its own object, so a wrapper has to return the wrapper. */
  isFluent: boolean;
}

/** Types are copied where they mean the same. Elsewhere they are taken from `owner`, the type that declares the member. */
export function headOf(
  { signature, key, declaration }: Member,
  contract: Contract,
  owner: string,
  code: Code,
  home: ts.SourceFile | undefined,
): Head {
  const body = signature && isRoutine(signature) ? signature.body : undefined;
  const returns = ownNodes(body ?? []).filter(ts.isReturnStatement);
  const isFluent =
    signature?.type?.kind === ts.SyntaxKind.ThisType ||
    (returns.length > 0 &&
      !hasModifier(declaration, ts.SyntaxKind.AsyncKeyword) &&
      returns.every(({ expression }) => expression?.getText() === 'this'));
  const parameters = signature?.parameters.filter(({ name }) => name.getText() !== 'this') ?? [];
  const isCopyable =
    signature !== undefined &&
    contract.getSourceFile() === home &&
    (!isTyped(contract) || declaration.parent === contract) &&
    !(isRoutine(signature) && readsArguments(signature)) &&
    parameters.every(({ name, type }) => ts.isIdentifier(name) && (type ?? !isTyped(contract)));
  const result = (written: string | undefined): string =>
    code.typed(isFluent ? ': this' : written && `: ${written}`);
  if (!isCopyable)
    return {
      isFluent,
      names: ['...args'],
      text: `(...args${code.typed(`: Parameters<${owner}[${key}]>`)})${result(undefined)}`,
    };
  const names = parameters.map(
    ({ name, dotDotDotToken }) => `${dotDotDotToken ? '...' : ''}${name.getText()}`,
  );
  const written = parameters.map(({ type, questionToken, initializer }, at) => {
    const isLast = parameters
      .slice(at)
      .every((each) => each.questionToken ?? each.initializer ?? each.dotDotDotToken);
    const isOptional = questionToken ?? initializer;
    return `${names[at] ?? ''}${code.typed(type && `${isOptional && isLast ? '?' : ''}: ${code.copy(type)}${isOptional && !isLast ? ' | undefined' : ''}`)}`;
  });
  const generics = signature.typeParameters
    ? `<${signature.typeParameters.map((each) => each.getText()).join(', ')}>`
    : '';
  return {
    isFluent,
    names,
    text: `${generics}${code.list('(', written, ')')}${result(signature.type && code.copy(signature.type))}`,
  };
}

/** A method that hands its call to `call`. */
export function forwarder(name: string, { text, isFluent }: Head, call: string, code: Code): string {
  return code.write`
    ${name}${text} {
      ${!isFluent && 'return '}${call};
      ${isFluent && code.write`return this;`}
    }`;
}

/** Hands on a property, or a method that cannot be repeated, from the object that `inner` names. */
export function accessors(member: Member, name: string, inner: string, owner: string, code: Code): string {
  const { access, key, isMethod, isOptional, isReadonly } = member;
  const type = `${owner}[${key}]`;
  const value = isMethod
    ? `${inner}${access}${isOptional ? '?' : ''}.bind(${inner})${code.typed(` as ${type}`)}`
    : inner + access;
  const setter =
    !isMethod &&
    !isReadonly &&
    code.write`
    set ${name}(value${code.typed(`: ${type}`)}) {
      ${inner}${access} = value;
    }`;
  return code.write`
    get ${name}()${code.typed(`: ${type}`)} {
      return ${value};
    }

    ${setter}`;
}

/** A class that is given the objects that it wraps. */
export function wrapperClass(
  head: string,
  parts: readonly { field: string; modifiers: string; parameter: string; type: string; initial?: string }[],
  members: readonly string[],
  code: Code,
): string {
  return code.write`
    ${head} {
      ${parts.map(({ modifiers, field, type }) => code.write`${modifiers}${field}${code.typed(`: ${type}`)};`)}

      constructor${code.list(
        '(',
        parts.map(
          ({ parameter, type, initial }) =>
            `${parameter}${code.typed(`: ${type}`)}${initial ? ` = ${initial}` : ''}`,
        ),
        ')',
      )} {
        ${parts.map(({ field, parameter }) => code.write`this.${field} = ${parameter};`)}
      }

      ${members.join('\n\n')}
    }`;
}
