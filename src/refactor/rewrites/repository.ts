import { ts } from 'ts-morph';
import { groupBy, unique } from '../../source/lists.ts';
import { camelCase, count, nameList, pascalCase } from '../../source/wording.ts';
import { constructorOf, fieldsOf, prependMembers } from '../classes.ts';
import type { Code } from '../code.ts';
import { isTyped } from '../compiler.ts';
import { queriesIn, type Query } from '../queries.ts';
import { replace, type Edit } from '../edits.ts';
import { needless, prefer, unsafe } from '../refusal.ts';
import type { Draft, Rewriter, Target, Workshop } from '../rewriter.ts';
import {
  called,
  descendants,
  isStatic,
  isWithin,
  lineOf,
  memberOf,
  nameAround,
  usesReceiver,
} from '../syntax.ts';
import { inputsOf } from './query-inputs.ts';

const MIN_QUERIES = 2;
const HTTP = /\b(fetch|axios(\.\w+)?|http(Client)?\.(get|post|put|delete))[(<]/;

function methodName({ method, model = '', args }: Query, isOneModel: boolean): string {
  const [options] = args.filter(ts.isObjectLiteralExpression);
  const where =
    options?.properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === 'where')
      ?.initializer ??
    (method.startsWith('find') && options);
  const keys =
    where && ts.isObjectLiteralExpression(where)
      ? where.properties
          .flatMap(({ name }) => name?.getText() ?? [])
          .filter((key) => !/^(where|select|include|orderBy|take|skip|relations)$/.test(key))
      : [];
  const verb = method.replace(/^find(Unique|First|One)(By)?$/, 'find').replace(/^findMany$/, 'findAll');
  return camelCase(
    [
      verb,
      isOneModel ? '' : model,
      keys.length > 0 && !verb.includes('By') ? `by ${keys.slice(0, 2).join(' and ')}` : '',
    ].join(' '),
  );
}

function clientField(
  holder: ts.ClassLikeDeclaration,
  client: string,
  code: Code,
): { name: string; type?: string } {
  const declared = [...fieldsOf(holder), ...(constructorOf(holder)?.parameters ?? [])].find(
    ({ name }) => `this.${name.getText()}` === client,
  );
  const made =
    declared?.initializer && ts.isNewExpression(declared.initializer)
      ? declared.initializer.expression
      : undefined;
  const type = (declared?.type ?? made)?.getText();
  if (isTyped(holder) && !type)
    unsafe(`\`${client}\` has no declared type for the repository to take it by.`);
  return { name: client.replace(/^this\.#?/, ''), type: code.typed(type && `: ${type}`) };
}

function draftOf(workshop: Workshop, service: ts.Node, all: readonly Query[]): Draft {
  const { checker } = workshop;
  if (all.length === 0 && HTTP.test(service.getText()))
    prefer('adapter', `${called(service)} talks to a remote API and to no database.`);
  if (/(Repository|Repo|Dao|Store)$/.test(nameAround(service)))
    needless(`${called(service)} is a repository already.`);
  if (all.length < MIN_QUERIES)
    needless(
      `${called(service)} makes ${count(all.length, 'database call')}, too few for a layer of their own.`,
    );
  const isReachable = ({ call, client }: Query): boolean => {
    const member = memberOf(call);
    return !usesReceiver(client) || (member?.parent === service && !isStatic(member));
  };
  const outermost = all.filter(
    ({ call }) => !all.some((other) => other.call !== call && isWithin(call, other.call)),
  );
  const lifted = outermost.filter(isReachable).flatMap((query) => {
    const inputs = inputsOf(checker, query);
    return inputs ? [{ ...query, inputs }] : [];
  });
  const [first] = lifted;
  if (!first)
    unsafe(
      `Each query in ${called(service)} runs on a local client, takes a callback, or gets a value whose type cannot be written down.`,
    );

  const file = service.getSourceFile();
  const code = workshop.codeFor(file);
  const models = unique(lifted.map(({ model }) => model));
  const stem =
    (models.length === 1 && models[0]) ||
    (ts.isSourceFile(service) ? 'data' : nameAround(service).replace(/(Service|Controller|Manager)$/, ''));
  const [type, instance] = [
    code.fresh(`${pascalCase(stem)}Repository`),
    code.fresh(camelCase(`${stem} records`)),
  ];
  const clients = ts.isClassLike(service)
    ? unique(lifted.map(({ client }) => client.getText()).filter((text) => text.startsWith('this.')))
    : [];
  const fields = clients.map((client) => clientField(service as ts.ClassLikeDeclaration, client, code));
  const names = new Set(fields.map(({ name }) => name));
  const methods = lifted.map((query) => {
    const edits = query.inputs.flatMap(({ node, name }) => {
      const isNamesake = ts.isPropertyAssignment(node.parent) && node.parent.name.getText() === name;
      return node.getText() === name ? [] : replace(isNamesake ? node.parent : node, name);
    });
    const inputs = [...groupBy(query.inputs, ({ name }) => name).values()].map(([input]) => input);
    const own = usesReceiver(query.client)
      ? [replace(query.client, query.client.getText().replace('#', ''))]
      : [];
    return {
      query,
      inputs,
      list: code.list(
        '(',
        inputs.map(({ name, type: declared }) => name + code.typed(`: ${declared ?? ''}`)),
        ')',
      ),
      body: code.copy(query.call, [...own, ...edits]),
    };
  });
  const named = [...groupBy(methods, ({ list, body }) => list + body).values()].map((group) => {
    const wanted = methodName(group[0].query, models.length === 1);
    let name = wanted;
    for (let amount = 2; names.has(name); amount++) name = `${wanted}${amount}`;
    names.add(name);
    return { name, group };
  });
  const constructor =
    fields.length > 0 &&
    code.write`
    ${code.typed(fields.map((field) => code.write`private readonly ${field.name}${field.type};`).join('\n'))}

    constructor${code.list(
      '(',
      fields.map((field) => `${field.name}${field.type ?? ''}`),
      ')',
    )} {
      ${fields.map((field) => code.write`this.${field.name} = ${field.name};`)}
    }`;
  const members = named.map(
    ({ name, group: [{ list, body }] }) => code.write`
    ${name}${list} {
      return ${body};
    }`,
  );
  const declaration = code.write`
    class ${type} {
      ${[constructor, ...members].filter(Boolean).join('\n\n')}
    }

    ${fields.length === 0 && code.write`const ${instance} = new ${type}();`}`;
  const accessor = code.write`
    ${code.typed('private ')}get ${instance}()${code.typed(`: ${type}`)} {
      return new ${type}(${clients.join(', ')});
    }`;
  const holderOf = ({ client, call }: Query): string => {
    if (fields.length === 0) return instance;
    return usesReceiver(client) || isReachable({ call, client: first.client } as Query)
      ? `this.${instance}`
      : unsafe(`The query on line ${lineOf(call)} cannot reach the service's client.`);
  };
  const calls = named.flatMap(({ name, group }) =>
    group.map(({ query, inputs }): Edit =>
      replace(
        query.call,
        code.at(
          query.call,
          `${holderOf(query)}.${name}${code.list(
            '(',
            inputs.map(({ node }) => code.copy(node)),
            ')',
          )}`,
        ),
      ),
    ),
  );
  const left = all.filter(({ call }) => !lifted.some((query) => query.call === call));
  // Above all the code, since a function may be called before the line that declares it.
  const top = file.statements.find(
    (statement) =>
      !ts.isImportDeclaration(statement) &&
      !/^(['"]use |(const|let|var) [^=]*= require\()/.test(statement.getText()),
  );
  return {
    edits: [
      code.above(fields.length > 0 ? service : (top ?? first.call), declaration),
      ...(fields.length > 0 ? [prependMembers(service as ts.ClassLikeDeclaration, code, accessor)] : []),
      ...calls,
    ],
    summary: `${count(lifted.length, 'query', 'queries')} move from ${called(service)} into \`${type}\`, as ${nameList(named.map(({ name }) => name))}.`,
    usage: `Add each new query to \`${type}\`, and keep the ORM out of ${called(service)}.`,
    steps: [
      `Move \`${type}\` to a file of its own, and pass it in so that tests can replace it.`,
      ...(left.length > 0
        ? [
            `The queries on line ${left.map(({ call }) => lineOf(call)).join(', ')} were left: they run on a local client, take a callback or get a value of unknown type.`,
          ]
        : []),
    ],
  };
}

export const repository: Rewriter = {
  needs: 'code that calls an ORM or a database client',
  targets: (workshop) =>
    workshop.files
      .flatMap((file) => {
        const queries = queriesIn(file).filter(({ call }) => workshop.isInScope(call));
        const owners = groupBy(
          queries,
          ({ call }): ts.Node => ts.findAncestor(call, ts.isClassDeclaration) ?? file,
        );
        return owners.size > 0
          ? [...owners]
          : [[descendants(file).find(ts.isClassDeclaration) ?? file, []] as [ts.Node, Query[]]];
      })
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([service, queries]): Target => ({
        node: service,
        problem: `${called(service)} makes ${count(queries.length, 'database call')} itself, so its logic cannot run without the database.`,
        plan: [
          `Write a class with one method for each of ${nameList(unique(queries.map(({ client, method }) => `${client.getText()}…${method}`)))}.`,
          `Have ${called(service)} call those, passing a transaction in where it uses one.`,
        ],
        drafts: () => [draftOf(workshop, service, queries)],
      })),
};
