import { createRequire } from 'node:module';

// Loaded as one CommonJS copy, since the library refuses objects made by a second copy of itself.
const { buildSchema, graphql } = createRequire(import.meta.url)('graphql');

// The part of GitHub's schema that the app uses.
const schema = buildSchema(`
  scalar GitObjectID
  scalar BigInt
  interface GitObject { oid: GitObjectID! }
  type Blob implements GitObject { oid: GitObjectID!, text: String, isTruncated: Boolean! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }
  type Comment { fullDatabaseId: BigInt }
  type Comments { nodes: [Comment] }
  type Thread { id: ID!, isResolved: Boolean!, comments(first: Int!): Comments! }
  type Threads { nodes: [Thread], pageInfo: PageInfo! }
  type PullRequest { reviewThreads(first: Int!, after: String): Threads! }
  type Repository { object(oid: GitObjectID, expression: String): GitObject, pullRequest(number: Int!): PullRequest }
  type User { login: String! }
  type Query { viewer: User!, repository(owner: String!, name: String!): Repository }
  input ThreadInput { threadId: ID! }
  type ThreadPayload { thread: Thread }
  type Mutation { resolveReviewThread(input: ThreadInput!): ThreadPayload, unresolveReviewThread(input: ThreadInput!): ThreadPayload }
`);

const TEXT_LIMIT = 512_000;

function threadOf(comment) {
  return {
    id: `thread-${comment.id}`,
    isResolved: comment.resolved,
    comments: { nodes: [{ fullDatabaseId: String(comment.id) }] },
  };
}

function repositoryNode(github, repository, variables) {
  const ids = Object.values(variables).filter((value) => /^[\da-f]{40}$/.test(value));
  const blobs = repository.git.blobs(ids);
  return {
    object({ oid, expression }) {
      if (expression) {
        const id = repository.git.ask('rev-parse', '--verify', '-q', expression);
        return id && { __typename: 'Blob', oid: id };
      }
      const bytes = blobs.get(oid) ?? repository.git.blobs([oid]).get(oid);
      github.blobsServed.push(oid);
      const text = bytes?.includes(0) ? null : bytes?.subarray(0, TEXT_LIMIT).toString();
      return bytes && { __typename: 'Blob', oid, text, isTruncated: bytes.length > TEXT_LIMIT };
    },
    pullRequest: ({ number }) => ({
      reviewThreads({ first, after }) {
        if (first > 100) throw new Error('first must be 100 or less');
        const threads = repository.pulls
          .find((pull) => pull.number === number)
          .reviewComments.filter((comment) => !comment.in_reply_to_id);
        const end = Number(after ?? 0) + first;
        return {
          nodes: threads.slice(end - first, end).map(threadOf),
          pageInfo: { hasNextPage: end < threads.length, endCursor: String(end) },
        };
      },
    }),
  };
}

export function answerGraphql(github, installation, login, { query, variables = {} }) {
  const reachable = github.repositories.filter((repository) => repository.installation === installation);
  const setResolved =
    (resolved) =>
    ({ input }) => {
      if (installation.permissions.contents !== 'write')
        throw new Error('Resource not accessible by integration');
      const comments = reachable.flatMap(({ pulls }) => pulls).flatMap((pull) => pull.reviewComments);
      return {
        thread: threadOf(
          Object.assign(
            comments.find(({ id }) => `thread-${id}` === input.threadId),
            { resolved },
          ),
        ),
      };
    };
  const rootValue = {
    viewer: { login },
    repository({ owner, name }) {
      const repository = reachable.find((candidate) => candidate.owner === owner && candidate.name === name);
      if (!repository) throw new Error(`Could not resolve to a Repository with the name '${owner}/${name}'.`);
      return repositoryNode(github, repository, variables);
    },
    resolveReviewThread: setResolved(true),
    unresolveReviewThread: setResolved(false),
  };
  return graphql({ schema, source: query, rootValue, variableValues: variables });
}
