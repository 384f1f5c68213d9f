import { messageOf } from '../source/problem.ts';
import type { CommentEdit } from './comment-plan.ts';
import { rateLimitWait } from './failures.ts';
import type { Access } from './session.ts';

interface Thread {
  id: string;
  isResolved: boolean;
  comments: { nodes: { fullDatabaseId: string }[] };
}

interface ThreadPage {
  repository: {
    pullRequest: {
      reviewThreads: { nodes: Thread[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
    };
  };
}

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $repo) { pullRequest(number: $number) { reviewThreads(first: 100, after: $after) {
    nodes { id isResolved comments(first: 1) { nodes { fullDatabaseId } } }
    pageInfo { hasNextPage endCursor }
  } } }
}`;

async function listThreads(access: Access, number: number, after: string | null = null): Promise<Thread[]> {
  const page = await access.octokit.graphql<ThreadPage>(THREADS, { ...access.repo, number, after });
  const { nodes, pageInfo } = page.repository.pullRequest.reviewThreads;
  return pageInfo.hasNextPage
    ? [...nodes, ...(await listThreads(access, number, pageInfo.endCursor))]
    : nodes;
}

/** Resolves the threads of findings that have gone, and reopens those that came back. GitHub allows it only with `contents: write`. */
export async function settleThreads(
  access: Access,
  number: number,
  edits: readonly CommentEdit[],
): Promise<void> {
  const wanted = new Map(
    edits.flatMap(({ id, resolved }) => (resolved === undefined ? [] : [[String(id), resolved]])),
  );
  if (!access.canResolveThreads || wanted.size === 0) return;
  try {
    for (const { id, isResolved, comments } of await listThreads(access, number)) {
      const resolved = wanted.get(comments.nodes[0]?.fullDatabaseId ?? '');
      if (resolved === undefined || resolved === isResolved) continue;
      const mutation = resolved ? 'resolveReviewThread' : 'unresolveReviewThread';
      await access.octokit.graphql(
        `mutation ($id: ID!) { ${mutation}(input: { threadId: $id }) { thread { id } } }`,
        { id },
      );
    }
  } catch (error) {
    // A refusal, such as a permission withdrawn since the token was made, must not hold up the check.
    if ((error as Error).name !== 'GraphqlResponseError' || rateLimitWait(error) !== undefined) throw error;
    access.log.warn(`Threads were left as they are: ${messageOf(error)}`);
  }
}
