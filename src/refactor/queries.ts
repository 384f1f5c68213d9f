import { ts } from 'ts-morph';
import { descendants, isLiteral, unwrapped } from './syntax.ts';

const METHODS =
  /^(find(One|Many|First|Unique|All|By\w*|AndCount\w*|One\w+|\w+OrThrow)?|create(Many|QueryBuilder)?|update(One|Many)?|upsert|delete(One|Many)?|destroy|insert\w*|save|remove|count\w*|aggregate|groupBy|exists\w*|query|execute|select\w*|where|\$(query|execute)Raw\w*)$/;
const CLIENT =
  /(^|[a-z_])(prisma|Prisma|db|Db|DB|database|Database|knex|pool|Pool|sequelize|dataSource|DataSource|entityManager|[Rr]epo(sitory)?|[Mm]odel|collection|Collection)$|^(em|connection)$/;
const MODEL_METHODS =
  /^(find(One\w*|All|By\w+|AndCountAll)|countDocuments|(update|delete)(One|Many)|insertMany)$/;
const AFTERMATH = /^(then|catch|finally|map|filter|forEach)$/;

/** A call to an ORM or a database client, with all that is chained onto it. */
export interface Query {
  call: ts.CallExpression;
  /** `prisma`, `this.prisma` or a model's class. */
  client: ts.Expression;
  method: string;
  /** The model or the table, where the call names one. */
  model?: string;
  /** The arguments of each call in the chain. */
  args: ts.Expression[];
}

function isChained({ parent }: ts.Node): boolean {
  return (
    ts.isPropertyAccessExpression(parent) &&
    ts.isCallExpression(parent.parent) &&
    parent.parent.expression === parent &&
    !AFTERMATH.test(parent.name.text)
  );
}

function queryAt(call: ts.CallExpression, models: ReadonlySet<string>): Query | undefined {
  const [steps, args]: [string[], ts.Expression[]] = [[], []];
  let client: ts.Expression = call;
  while (
    ts.isCallExpression(client) ||
    (ts.isPropertyAccessExpression(client) && client.expression.kind !== ts.SyntaxKind.ThisKeyword)
  ) {
    if (ts.isCallExpression(client)) args.unshift(...client.arguments);
    else steps.unshift(client.name.text);
    client = client.expression;
  }
  const name = ts.isIdentifier(client)
    ? client.text
    : ts.isPropertyAccessExpression(client)
      ? client.name.text.replace(/^[#_]/, '')
      : '';
  const at = steps.findIndex((step) => METHODS.test(step));
  if (
    at < 0 ||
    at > 1 ||
    steps.some((step) => AFTERMATH.test(step)) ||
    !(CLIENT.test(name) || models.has(name))
  )
    return undefined;
  const [table] = args;
  const fromTable =
    (ts.isCallExpression(client.parent) || /^(getRepository|collection|table)$/.test(steps[0] ?? '')) &&
    table &&
    (isLiteral(table) || ts.isIdentifier(table))
      ? table.getText().replace(/\W/g, '')
      : undefined;
  const fromName = models.has(name) ? name : /^(.+?)_?([Rr]epo(sitory)?|Model|Collection)$/.exec(name)?.[1];
  return {
    call,
    client,
    args,
    method: steps[at] ?? '',
    model: fromTable ?? (at === 1 ? steps[0] : fromName),
  };
}

export function queriesIn(root: ts.Node): Query[] {
  const calls = descendants(root).filter(ts.isCallExpression);
  // `User.findOne` shows that `User` is a model, and so that `User.create` is a query too.
  const models = new Set(
    calls.flatMap(({ expression }) => {
      const callee = unwrapped(expression);
      return ts.isPropertyAccessExpression(callee) &&
        MODEL_METHODS.test(callee.name.text) &&
        /^[A-Z]\w*$/.test(callee.expression.getText())
        ? callee.expression.getText()
        : [];
    }),
  );
  return calls.flatMap((call) => (isChained(call) ? [] : (queryAt(call, models) ?? [])));
}
