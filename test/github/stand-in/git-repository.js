import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const STATUSES = { A: 'added', D: 'removed', M: 'modified', R: 'renamed', T: 'changed' };

/** A real git repository, written through plumbing so that it needs no working tree. */
export class GitRepository {
  /** With `cloneOf`, it starts as a copy of the repository at that path. */
  constructor(folder, { cloneOf, bare = true } = {}) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
    const kind = bare ? ['--bare'] : [];
    this.git(
      cloneOf ? ['clone', '-q', '--shared', ...kind, cloneOf, '.'] : ['init', '-q', ...kind, '-b', 'main'],
    );
    this.scratchIndex = join(folder, bare ? '' : '.git', 'scratch-index');
  }

  bytes(args, { input, env } = {}) {
    const isolated = {
      PATH: process.env.PATH,
      GIT_CONFIG_NOSYSTEM: '1',
      GIT_CONFIG_GLOBAL: '/dev/null',
      ...env,
    };
    return execFileSync('git', args, {
      cwd: this.folder,
      input,
      env: isolated,
      maxBuffer: 2 ** 30,
      stdio: 'pipe',
    });
  }

  git(args, options) {
    return this.bytes(args, options).toString().replace(/\n$/, '');
  }

  /** The output, or nothing if git fails. */
  ask(...args) {
    try {
      return this.git(args);
    } catch {
      return undefined;
    }
  }

  resolve(ref) {
    return this.ask('rev-parse', '--verify', '-q', '--end-of-options', `${ref}^{commit}`);
  }

  setRef(ref, sha) {
    this.git(['update-ref', ref, sha]);
  }

  /** Commits `files` (contents by path, `null` to delete) on top of `parent`. */
  commit(parent, files, options) {
    const env = { GIT_INDEX_FILE: this.scratchIndex };
    rmSync(this.scratchIndex, { force: true });
    if (parent) this.git(['read-tree', parent], { env });
    const rows = Object.entries(files).map(([path, contents]) =>
      contents === null
        ? `0 ${'0'.repeat(40)}\t${path}\0`
        : `100644 ${this.git(['hash-object', '-w', '--stdin'], { input: contents })}\t${path}\0`,
    );
    this.git(['update-index', '-z', '--index-info'], { env, input: rows.join('') });
    return this.commitTree(this.git(['write-tree'], { env }), parent ? [parent] : [], options);
  }

  commitTree(
    tree,
    parents,
    { message = 'Change', author = 'maintainer', date = new Date().toISOString() } = {},
  ) {
    const env = {};
    for (const role of ['AUTHOR', 'COMMITTER']) {
      Object.assign(env, {
        [`GIT_${role}_NAME`]: author,
        [`GIT_${role}_EMAIL`]: `${author}@example.com`,
        [`GIT_${role}_DATE`]: date,
      });
    }
    return this.git(['commit-tree', tree, ...parents.flatMap((sha) => ['-p', sha]), '-m', message], { env });
  }

  /** One commit on top of `onto` with all that `head` changes. */
  squash(head, onto, options) {
    return this.commitTree(this.git(['merge-tree', '--write-tree', onto, head]), [onto], options);
  }

  tree(sha, recursive) {
    const rows = this.ask('ls-tree', '-z', '-l', ...(recursive ? ['-r', '-t'] : []), '--end-of-options', sha);
    return rows
      ?.split('\0')
      .filter(Boolean)
      .map((row) => {
        const [, mode, type, id, size, path] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(row);
        return { path, mode, type, sha: id, ...(type === 'blob' && { size: Number(size) }) };
      });
  }

  /** Contents by object name. */
  blobs(names) {
    const output = this.bytes(['cat-file', '--batch'], { input: names.map((name) => `${name}\n`).join('') });
    const blobs = new Map();
    let at = 0;
    for (const name of names) {
      const start = output.indexOf('\n', at) + 1;
      const size = / blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1];
      if (size !== undefined) blobs.set(name, output.subarray(start, start + Number(size)));
      at = size === undefined ? start : start + Number(size) + 1;
    }
    return blobs;
  }

  /** What `head` changes since it left `base`, in the shape of GitHub's file lists. */
  diff(base, head) {
    const range = `${base}...${head}`;
    const fields = this.git(['diff', '-M', '--name-status', '-z', range]).split('\0');
    const sections = `\n${this.git(['diff', '-M', range])}`.split('\ndiff --git ').slice(1);
    return sections.map((section) => {
      const status = STATUSES[fields.shift()[0]];
      const previous = status === 'renamed' ? { previous_filename: fields.shift() } : {};
      const hunks = section.indexOf('\n@@ ');
      return {
        filename: fields.shift(),
        status,
        ...previous,
        ...(hunks >= 0 && { patch: section.slice(hunks + 1) }),
      };
    });
  }

  log(...range) {
    return this.git(['log', '-z', '--format=%H%n%P%n%an%n%ae%n%aI%n%B', ...range])
      .split('\0')
      .filter(Boolean)
      .map((row) => row.split('\n'))
      .map(([sha, parents, name, email, date, ...lines]) => ({
        ...{
          sha,
          author: null,
          parents: parents
            .split(' ')
            .filter(Boolean)
            .map((parent) => ({ sha: parent })),
        },
        commit: {
          author: { name, email, date },
          committer: { name, email, date },
          message: lines.join('\n').trim(),
        },
      }));
  }
}
