import { found, HttpError } from '../http-error.js';
import { pullShape, repositoryShape } from '../shapes.js';
import { withoutLargePatches } from './pulls.js';

const needs = 'contents:read';

export const codeRoutes = {
  'repos/get': {
    needs: 'metadata:read',
    answer: ({ repository, login }) => ({
      ...repositoryShape(repository),
      permissions: { pull: true, push: ['write', 'admin'].includes(repository.access[login]) },
    }),
  },
  'repos/get-collaborator-permission-level': {
    needs: 'metadata:read',
    answer: ({ repository, params }) => ({
      permission: repository.access[params.username] ?? (repository.isPrivate ? found() : 'read'),
    }),
  },
  'git/get-ref': {
    needs,
    answer({ repository: { git }, params }) {
      if (!git.ask('for-each-ref', '--count=1')) throw new HttpError(409, 'Git Repository is empty.');
      return {
        ref: `refs/${params.ref}`,
        object: { type: 'commit', sha: found(git.resolve(`refs/${params.ref}`)) },
      };
    },
  },
  'git/get-tree': {
    needs,
    answer({ github, repository, params, query }) {
      const recursive = 'recursive' in query;
      const tree = found(repository.git.tree(params.tree_sha, recursive));
      const truncated = recursive && tree.length > github.limits.treeEntries;
      return {
        sha: params.tree_sha,
        truncated,
        tree: truncated ? tree.slice(0, github.limits.treeEntries) : tree,
      };
    },
  },
  'git/get-blob': {
    needs,
    answer: ({ repository, params: { file_sha: sha } }) => ({
      sha,
      encoding: 'base64',
      content: found(repository.git.blobs([sha]).get(sha)).toString('base64'),
    }),
  },
  'repos/get-content': {
    needs,
    answer({ repository, params, query }) {
      const name = `${query.ref ?? 'main'}:${params.path}`;
      const bytes = found(repository.git.blobs([name]).get(name));
      const isSmall = bytes.length <= 1024 * 1024;
      return {
        type: 'file',
        size: bytes.length,
        encoding: isSmall ? 'base64' : 'none',
        content: isSmall ? bytes.toString('base64') : '',
      };
    },
  },
  'repos/compare-commits-with-basehead': {
    needs,
    answer({ github, repository: { git }, params }) {
      const [base, head] = params.basehead.split('...').map((ref) => found(git.resolve(ref)));
      const mergeBase = found(git.ask('merge-base', base, head));
      return {
        merge_base_commit: { sha: mergeBase },
        commits: git.log('--reverse', `${base}..${head}`).slice(0, 250),
        files: withoutLargePatches(
          github,
          git.diff(base, head).slice(0, Math.min(300, github.limits.pullFiles)),
        ),
      };
    },
  },
  'repos/list-commits': {
    needs,
    paged: true,
    answer: ({ repository: { git }, query }) =>
      git.log(
        ...(query.since ? [`--since=${query.since}`] : []),
        found(git.resolve(query.sha ?? 'main')),
        '--',
        ...(query.path ? [query.path] : []),
      ),
  },
  'repos/list-pull-requests-associated-with-commit': {
    needs: 'pull_requests:read',
    paged: true,
    answer: ({ repository, params }) =>
      repository.pulls
        .filter((pull) => [pull.mergeCommit, pull.head].includes(params.commit_sha))
        .map((pull) => pullShape(repository, pull)),
  },
};
