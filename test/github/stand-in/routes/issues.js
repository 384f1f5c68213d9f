import { checkBodyLength, found, HttpError } from '../http-error.js';
import { commentShape } from '../shapes.js';
import { editComment, react, updatedSince } from './pulls.js';

function threadOf({ repository, params }) {
  const holds = ({ number, comments }) =>
    number === Number(params.issue_number) || comments.some(({ id }) => id === Number(params.comment_id));
  return found([...repository.pulls, ...repository.issues].find(holds));
}

function commentOf(call) {
  return threadOf(call).comments.find(({ id }) => id === Number(call.params.comment_id));
}

// The same endpoints serve issues and pull requests, each under its own permission.
const needs = (level) => (call) =>
  `${call.repository.pulls.includes(threadOf(call)) ? 'pull_requests' : 'issues'}:${level}`;

export const issueRoutes = {
  'issues/get': {
    needs: needs('read'),
    answer(call) {
      const { state, title = 'An issue', body = null } = threadOf(call);
      return { state, title, body };
    },
  },
  'issues/list-for-repo': {
    needs: 'issues:read',
    paged: true,
    answer: ({ repository, query: { creator, state = 'open' } }) =>
      repository.issues
        .filter((issue) => (creator ?? issue.author) === issue.author && [issue.state, 'all'].includes(state))
        .toReversed(),
  },
  'issues/create': {
    needs: 'issues:write',
    status: 201,
    answer({ repository, login, body }) {
      if (repository.hasIssues === false) throw new HttpError(410, 'Issues are disabled for this repo');
      checkBodyLength(body.body);
      return repository.openIssue(login, body);
    },
  },
  'issues/list-comments': {
    needs: needs('read'),
    paged: true,
    answer: (call) => updatedSince(threadOf(call).comments, call.query),
  },
  'issues/create-comment': {
    needs: needs('write'),
    status: 201,
    answer(call) {
      const thread = threadOf(call);
      if (thread.locked) throw new HttpError(403, 'Unable to create comment because issue is locked.');
      checkBodyLength(call.body.body);
      thread.comments.push(commentShape(call.repository, thread.number, call.login, call.body.body));
      return thread.comments.at(-1);
    },
  },
  'issues/update-comment': { needs: needs('write'), answer: (call) => editComment(call, commentOf(call)) },
  'reactions/create-for-issue-comment': {
    needs: needs('write'),
    status: 201,
    answer: (call) => react(call, commentOf(call)),
  },
};
