export interface Authored {
  body?: string | null;
  user: { login: string } | null;
}

/** A hidden first line, by which the app knows its own comments again. Fields are URL-encoded, so none can end it. */
export function marker(topic: string, ...fields: string[]): string {
  return `<!-- patterns:${[topic, ...fields.map((field) => encodeURIComponent(field).replaceAll('--', '-%2D'))].join(' ')} -->`;
}

/** The fields of a comment's marker. It counts only at the very start of a comment that this app wrote. */
export function readMarker(comment: Authored, topic: string, self: { login: string }): string[] | undefined {
  const [, found, fields = ''] =
    /^<!-- patterns:([a-z]+)((?: [\w.~%!*'()-]+)*) -->/.exec(comment.body ?? '') ?? [];
  if (comment.user?.login !== self.login || found !== topic) return undefined;
  try {
    return fields.split(' ').slice(1).map(decodeURIComponent);
  } catch {
    // A maintainer has edited it.
    return undefined;
  }
}

export function withoutMarker(body: string): string {
  return body.replace(/^<!-- patterns:.*? -->\s*/, '');
}
