import { ts } from 'ts-morph';
import { camelCase, nameList, pascalCase } from '../../source/wording.ts';
import type { Code } from '../code.ts';
import { isTyped } from '../compiler.ts';
import { referencesIn, typeText } from '../locals.ts';
import type { Draft, Workshop } from '../rewriter.ts';
import { called, nameAround, quoted } from '../syntax.ts';
import { bodyOf, flowOf, rootsOf, workOf, type Flow } from './flow.ts';
import { isExhaustive, narrowingOf, neverCasts, type Narrowed } from './narrowing.ts';
import { assignedLocals, checkArms, checkLabels } from './preconditions.ts';
import type { Arm, Dispatch } from './read.ts';
import { hoistedParameters, keyType, resultType, type Passed } from './signature.ts';

export interface TableStyle {
  /** What one entry is called, and several. */
  noun: [one: string, many: string];
  /** A `command` is made with its arguments, and executed without any. */
  form: 'function' | 'class' | 'command';
}

/** One way of laying the table out. */
interface Layout extends TableStyle {
  dispatch: Dispatch;
  flow: Flow;
  code: Code;
  narrowed?: Narrowed;
  passed: Passed[];
  isHoisted: boolean;
  key: string;
  result?: string;
  /** Declares the narrowed variable's type where it has no name. */
  alias?: string;
}

/** The branches as a table: at the top of the module if they can stand there, and otherwise in place, as closures. */
export function* tableDrafts(workshop: Workshop, dispatch: Dispatch, style: TableStyle): Generator<Draft> {
  const { checker } = workshop;
  checkLabels(checker, dispatch);
  checkArms(checker, dispatch);
  const flow = flowOf(checker, dispatch);
  const narrowed = narrowingOf(checker, dispatch);
  const hoisted = hoistedParameters(workshop, dispatch, flow, narrowed?.root);
  const file = dispatch.subject.getSourceFile();
  const result = resultType(checker, dispatch, flow);
  const keys = [...new Set([keyType(checker, dispatch), 'unknown'])].slice(0, isTyped(file) ? 2 : 1);
  const common = { ...style, dispatch, flow, narrowed, result };
  for (const key of hoisted ? keys : [])
    yield draftOf(workshop, {
      ...common,
      key,
      code: workshop.codeFor(file),
      passed: hoisted ?? [],
      isHoisted: true,
    });
  for (const key of keys) {
    const code = workshop.codeFor(file);
    const named = narrowed && typeText(checker, narrowed.root);
    const passed = narrowed
      ? [{ name: narrowed.root.text, type: named ?? code.fresh(`Any${pascalCase(narrowed.root.text)}`) }]
      : [];
    const alias = named
      ? undefined
      : passed.map(({ name, type }) => code.write`type ${type} = typeof ${name};`)[0];
    yield draftOf(workshop, {
      ...common,
      key,
      code,
      passed,
      alias,
      isHoisted: false,
      form: style.form === 'class' ? 'function' : style.form,
    });
  }
}

function entryOf(arm: Arm, stem: string, layout: Layout): { name: string; declaration: string } {
  const { dispatch, flow, code, narrowed, passed, form, noun, result } = layout;
  const label = pascalCase(arm.labels[0]?.getText().replace(/^\w+\.(?=\w)/, '') ?? '') || 'Other';
  const used = new Set(referencesIn(rootsOf(arm, flow)).map(({ text }) => text));
  const parameters = passed
    .slice(0, passed.findLastIndex(({ name }) => used.has(name)) + 1)
    .map(({ name, type }) => {
      const own = name === narrowed?.root.text ? narrowed.typeIn(arm, type) : undefined;
      return `${used.has(name) ? name : `_${name}`}${code.typed(`: ${own ?? type}`)}`;
    });
  const [list, returns] = [code.list('(', parameters, ')'), code.typed(result && `: ${result}`)];
  const [prefix, body] = [flow.isAsync ? 'async ' : '', bodyOf(arm, dispatch, code, flow)];
  if (form === 'class') {
    const name = code.fresh(`${label}${pascalCase(stem)}${pascalCase(noun[0])}`);
    return {
      name,
      declaration: code.write`
      class ${name} {
        ${prefix}execute${list}${returns} {
          ${body}
        }
      }`,
    };
  }
  const name = code.fresh(
    form === 'command' ? camelCase(`${label} command`) : `${camelCase(stem)}For${label}`,
  );
  const declaration =
    form === 'command'
      ? code.write`
      const ${name} = ${list} => ({
        execute: ${prefix}()${returns} => {
          ${body}
        },
      });`
      : code.write`
      const ${name} = ${prefix}${list}${returns} => {
        ${body}
      };`;
  return { name, declaration };
}

function entryType(names: readonly string[], { code, passed, narrowed, form, result }: Layout): string {
  const list = code.list(
    '(',
    passed.map(({ name, type }) => `${name}: ${name === narrowed?.root.text ? 'never' : type}`),
    ')',
  );
  const each = names.map((name) =>
    form === 'class'
      ? `${name}['execute']`
      : form === 'command'
        ? `ReturnType<typeof ${name}>['execute']`
        : `typeof ${name}`,
  );
  const returns = result ?? `ReturnType<${each.join(' | ')}>`;
  return {
    function: `${list} => ${returns}`,
    class: `{ execute${list}: ${returns} }`,
    command: `${list} => { execute(): ${returns} }`,
  }[form];
}

function lookupOf(table: string, { checker }: Workshop, layout: Layout): string {
  const { dispatch, flow, code, narrowed, passed, form, noun } = layout;
  const { subject, fallback, test } = dispatch;
  const found = code.fresh(form === 'command' ? 'createCommand' : noun[0]);
  const kind = test === 'instanceof' && code.fresh('candidate');
  const lookup = kind
    ? `${table}.find(([${kind}]) => ${code.copy(subject)} instanceof ${kind})?.[1]`
    : `${table}.get(${code.copy(subject)})`;
  const args = passed
    .map(({ name }) => (name === narrowed?.root.text ? `${name} as never` : name))
    .join(', ');
  const call = `${flow.isAsync ? 'await ' : ''}${found}${{ function: `(${args})`, class: `.execute(${args})`, command: `(${args}).execute()` }[form]}`;
  const action = code.write`${{ run: '', return: 'return ', assign: `${flow.variable ?? ''} = ` }[flow.kind]}${call};`;
  const otherwise = fallback && bodyOf(fallback, dispatch, code, undefined, neverCasts(checker, dispatch));
  const head = code.write`const ${found} = ${lookup};`;
  const declares =
    fallback &&
    workOf(fallback).some(
      (statement) =>
        ts.isVariableStatement(statement) ||
        ts.isFunctionDeclaration(statement) ||
        ts.isClassDeclaration(statement),
    );
  if (otherwise && (flow.kind !== 'return' || declares))
    return code.write`
      ${head}
      if (${found}) {
        ${action}
      } else {
        ${otherwise}
      }`;
  // The compiler knew that the branches missed no case, and cannot know that of a table.
  const isComplete = !fallback && flow.kind === 'return' && flow.isTail && isExhaustive(checker, dispatch);
  return code.write`
    ${head}
    if (${found}) {
      ${action}
    }
    ${otherwise}
    ${isComplete && code.write`return undefined as never;`}`;
}

function draftOf(workshop: Workshop, layout: Layout): Draft {
  const { dispatch, flow, code, form, noun, isHoisted, key, alias } = layout;
  const { nodes, arms, subject, test } = dispatch;
  const [node] = nodes;
  const stem = nameAround(node) || 'handle';
  const entries = arms.map((arm) => ({ arm, ...entryOf(arm, stem, layout) }));
  const [table, type] = [
    code.fresh(camelCase(`${stem} ${noun[1]}`)),
    code.fresh(pascalCase(`${stem} ${noun[0]}`)),
  ];
  const valueOf = (name: string): string => (form === 'class' ? `new ${name}()` : name);
  const rows = entries.flatMap(({ arm, name }) =>
    arm.labels.map((label) => `[${code.copy(label)}, ${valueOf(name)}],`),
  );
  const [open, close] =
    test === 'instanceof'
      ? [`${code.typed(`: [abstract new (...args: never[]) => unknown, ${type}][]`)} = [`, ']']
      : [` = new Map${code.typed(`<${key}, ${type}>`)}([`, '])'];
  const declarations = [
    alias,
    ...entries.map(({ declaration }) => declaration),
    code.typed(
      code.write`type ${type} = ${entryType(
        entries.map(({ name }) => name),
        layout,
      )};`,
    ),
    code.write`
      const ${table}${open}
        ${rows}
      ${close};`,
  ]
    .filter(Boolean)
    .join('\n\n');
  const lookup = lookupOf(table, workshop, layout);
  const inPlace = isHoisted ? lookup : `${declarations}\n\n${lookup}`;
  const text =
    'statements' in node.parent && !ts.isCaseOrDefaultClause(node.parent)
      ? inPlace
      : code.write`
    {
      ${inPlace}
    }`;
  const edit = {
    file: node.getSourceFile(),
    start: node.getStart(),
    end: (nodes.at(-1) ?? node).end,
    text: code.at(node, text),
  };
  const assigned = flow.kind === 'assign' ? [] : assignedLocals(workshop.checker, dispatch);
  return {
    edits: isHoisted ? [code.above(node, declarations), edit] : [edit],
    summary: `The ${arms.length} branches on ${quoted(subject)} become ${noun[1]} in \`${table}\`, and ${called(node)} looks one up.`,
    usage: `To add a case, write one more like \`${entries[0]?.name ?? ''}\` and give it a row in \`${table}\`.`,
    steps: [
      ...(isHoisted
        ? []
        : [
            `The table stays inside ${called(node)}, because its entries need what is declared there. Pass that in, and it can move out.`,
          ]),
      ...(assigned.length > 0
        ? [`The entries still assign ${nameList(assigned)}. Have them return those values instead.`]
        : []),
    ],
  };
}
