// What GitHub sends for each kind of thing, cut down to the fields that matter to an app like ours.

export function timestamp() {
  return new Date().toISOString().replace(/\.\d+/, '');
}

export function userShape(login) {
  return { login, type: login.endsWith('[bot]') ? 'Bot' : 'User' };
}

export function repositoryShape({ id, owner, name, isPrivate }) {
  return {
    id,
    name,
    full_name: `${owner}/${name}`,
    owner: userShape(owner),
    private: isPrivate,
    default_branch: 'main',
  };
}

export function pullShape(repository, pull) {
  const headRepository = pull.fork
    ? { id: repository.id + 1_000_000, full_name: `${pull.author}/${repository.name}` }
    : repositoryShape(repository);
  return {
    number: pull.number,
    state: pull.state,
    title: pull.title,
    body: pull.body,
    draft: pull.draft,
    comments: pull.comments.length,
    review_comments: pull.reviewComments.length,
    merged_at: pull.mergedAt ?? null,
    closed_at: pull.closedAt ?? null,
    html_url: `${repository.github.url}/${repository.owner}/${repository.name}/pull/${pull.number}`,
    user: userShape(pull.author),
    head: { sha: pull.head, ref: pull.branch, repo: headRepository },
    // As on GitHub, this `sha` does not follow the branch.
    base: { sha: pull.baseSha, ref: pull.base, repo: repositoryShape(repository) },
  };
}

export function commentShape(repository, number, author, body) {
  const id = repository.github.nextId();
  const url = `${repository.github.url}/${repository.owner}/${repository.name}/issues/${number}#comment-${id}`;
  return {
    id,
    body,
    user: userShape(author),
    html_url: url,
    created_at: timestamp(),
    updated_at: timestamp(),
    reactions: [],
    /** People's reactions, as `[login, content]`. */
    thumbs: [],
  };
}
