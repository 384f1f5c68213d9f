import { markup, type Html } from '../../report/html.ts';
import type { Reply } from '../http.ts';

export const STYLE_PATH = '/dashboard.css';
const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy':
    "default-src 'none'; style-src 'self'; img-src data:; form-action 'self'; frame-ancestors 'none'; base-uri 'none'",
  'cache-control': 'no-store',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

export interface Signed {
  login: string;
  formKey: string;
}

export function postForm(action: string, { formKey }: Signed, contents: Html): Html {
  return markup`<form method="post" action="${action}"><input type="hidden" name="form_key" value="${formKey}">${contents}</form>`;
}

export function page(title: string, contents: Html, visitor?: Signed, status = 200): Reply {
  const { safe: body } = markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Pattern Steward</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${STYLE_PATH}">
<a class="skip" href="#main">Skip to the content</a>
<header><a href="/">Pattern Steward</a>${visitor && postForm('/auth/sign-out', visitor, markup`<span class="quiet">${visitor.login}</span><button>Sign out</button>`)}</header>
<main id="main"><h1>${title}</h1>${contents}</main>
</html>
`;
  return { status, body, headers: HEADERS };
}

export function notice(status: number, title: string, text: string, visitor?: Signed): Reply {
  return page(
    title,
    markup`<p role="alert">${text}</p><p><a href="/">Back to the start</a></p>`,
    visitor,
    status,
  );
}

export function tag(text: string, tone = text): Html {
  return markup`<span class="tag ${tone}">${text.replaceAll('_', ' ')}</span>`;
}

/** With no rows, it says why instead. */
export function table(
  head: readonly string[],
  rows: readonly (Html | string | number)[][],
  ifEmpty: string,
): Html {
  if (rows.length === 0) return markup`<p class="quiet">${ifEmpty}</p>`;
  const body = rows.map((cells) => markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="wide"><table><thead><tr>${head.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}
