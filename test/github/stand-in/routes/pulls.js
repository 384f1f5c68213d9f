import { checkBodyLength, found, HttpError, refuseIf } from '../http-error.js';
import { commentShape, pullShape, timestamp, userShape } from '../shapes.js';

const read = 'pull_requests:read';
const write = 'pull_requests:write';

function pullOf({ repository, params }) {
  return found(repository.pulls.find(({ number }) => number === Number(params.pull_number)));
}

export function withoutLargePatches({ limits }, files) {
  return files.map(({ patch, ...file }) => (patch?.length <= limits.patchBytes ? { ...file, patch } : file));
}

function filesOf({ github, repository }, pull, head = pull.head) {
  return withoutLargePatches(github, repository.git.diff(pull.base, head).slice(0, github.limits.pullFiles));
}

function isInHunk(patch = '', line, first = line) {
  const hunks = [...patch.matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))? @@/gm)];
  return hunks.some(
    ([, start, length = 1]) => first >= Number(start) && line < Number(start) + Number(length),
  );
}

export function updatedSince(comments, { since }) {
  return comments.filter((comment) => !since || Date.parse(comment.updated_at) >= Date.parse(since));
}

export function editComment({ login, body }, comment) {
  if (comment.user.login !== login) throw new HttpError(403, 'Resource not accessible by integration');
  checkBodyLength(body.body);
  return Object.assign(comment, { body: body.body, updated_at: timestamp() });
}

export function react({ body }, comment) {
  if (!comment.reactions.includes(body.content)) comment.reactions.push(body.content);
  return { content: body.content };
}

function reviewCommentOf({ repository, params }) {
  return found(
    repository.pulls
      .flatMap((pull) => pull.reviewComments)
      .find(({ id }) => id === Number(params.comment_id)),
  );
}

function checkAnchors(call, commit, comments) {
  const pull = pullOf(call);
  // An older head is accepted, and its own diff is what counts.
  refuseIf(!pull.heads.includes(commit), 'The commitOID is not part of the pull request');
  refuseIf(pull.locked, 'lock prevents review');
  const files = filesOf(call, pull, commit);
  for (const { path, line, start_line: first, body } of comments) {
    const file = files.find(({ filename }) => filename === path);
    refuseIf(!file, 'Path could not be resolved');
    refuseIf(first >= line, 'Start position could not be resolved');
    refuseIf(!isInHunk(file.patch, line, first), 'Line could not be resolved');
    checkBodyLength(body);
  }
}

function addComment(call, commit, { path, line, start_line: first, body }) {
  const pull = pullOf(call);
  const comment = commentShape(call.repository, pull.number, call.login, body);
  pull.reviewComments.push({ ...comment, path, line, start_line: first, commit_id: commit, resolved: false });
  return pull.reviewComments.at(-1);
}

export const pullRoutes = {
  'pulls/create-review-comment': {
    needs: write,
    status: 201,
    answer(call) {
      checkAnchors(call, call.body.commit_id, [call.body]);
      return addComment(call, call.body.commit_id, call.body);
    },
  },
  'pulls/get': { needs: read, answer: (call) => pullShape(call.repository, pullOf(call)) },
  'pulls/list': {
    needs: read,
    paged: true,
    answer: ({ repository, query: { state = 'open' } }) =>
      repository.pulls
        .filter((pull) => state === 'all' || pull.state === state)
        .map((pull) => pullShape(repository, pull)),
  },
  'pulls/list-files': { needs: read, paged: true, answer: (call) => filesOf(call, pullOf(call)) },
  'pulls/list-reviews': { needs: read, paged: true, answer: (call) => pullOf(call).reviews },
  'pulls/list-review-comments': {
    needs: read,
    paged: true,
    answer: (call) => updatedSince(pullOf(call).reviewComments, call.query),
  },
  'pulls/create-review': {
    needs: write,
    answer(call) {
      const { github, body } = call;
      const pull = pullOf(call);
      const { commit_id: commit = pull.head, comments = [] } = body;
      refuseIf(!body.body && comments.length === 0, '');
      checkAnchors(call, commit, comments);
      checkBodyLength(body.body);

      const review = {
        id: github.nextId(),
        user: userShape(call.login),
        body: body.body,
        commit_id: commit,
        state: body.event ? 'COMMENTED' : 'PENDING',
      };
      pull.reviews.push(review);
      for (const comment of comments) addComment(call, commit, comment);
      return review;
    },
  },
  'pulls/get-review-comment': { needs: read, answer: reviewCommentOf },
  'pulls/update-review-comment': { needs: write, answer: (call) => editComment(call, reviewCommentOf(call)) },
  'pulls/create-reply-for-review-comment': {
    needs: write,
    status: 201,
    answer(call) {
      const first = reviewCommentOf(call);
      refuseIf(first.in_reply_to_id, 'Replies to replies are not supported');
      checkBodyLength(call.body.body);
      const reply = {
        ...commentShape(call.repository, pullOf(call).number, call.login, call.body.body),
        path: first.path,
        in_reply_to_id: first.id,
      };
      pullOf(call).reviewComments.push(reply);
      return reply;
    },
  },
  'reactions/list-for-pull-request-review-comment': {
    needs: read,
    paged: true,
    answer: (call) =>
      reviewCommentOf(call).thumbs.map(([login, content]) => ({ user: userShape(login), content })),
  },
  'reactions/create-for-pull-request-review-comment': {
    needs: write,
    status: 201,
    answer: (call) => react(call, reviewCommentOf(call)),
  },
};
