import { edit, testSmell } from '../../support/rule-tester.js';

const PACK = `function pack(data, options) {
  let body = data;
  if (options.sign) body = sign(body);
  if (options.zip) body = zip(body);
  if (options.seal) body = seal(body);
  return body;
}`;

testSmell('conditional-embellishment', {
  finds: {
    'stacked wrappers': [PACK, 'pack 3-5'],
    'stacked markup in text': [
      `function mark(text, { bold, italic, quoted }) {
  if (bold) text = '<b>' + text + '</b>';
  if (italic) text = \`<i>\${text}</i>\`;
  if (quoted) text = '"' + text + '"';
  return text;
}`,
      'mark 2-4',
    ],
  },
  spares: {
    'two flags': edit(PACK, 'if (options.zip) body = zip(body);', ''),
    appending: `function f(s, a, b, c) { if (a) s += 'a';
if (b) s += 'b';
if (c) s += 'c'; }`,
    'refining a query': `function f(q, a, b, c) { if (a) q = q.where(a);
if (b) q = q.where(b);
if (c) q = q.limit(c); }`,
  },
});
