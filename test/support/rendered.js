import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';

const OUR_ELEMENTS = /^(p|pre|strong|code|br|ul|li|h3|hr|table|thead|tbody|tr|th|td|details|summary)$/;

export function render(markdown) {
  return micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
}

/** What GitHub would turn into a link, a mention, a reference or an element of the writer's choosing. */
export function liveParts(markdown) {
  const html = render(markdown);
  const elements = [...html.matchAll(/<(!--|[a-z][^\s>/]*)/gi)]
    .map(([, name]) => name)
    .filter((name) => !OUR_ELEMENTS.test(name));
  const prose = html.replace(/<code( class="language-\w+")?>[^<]*<\/code>/g, ' ');
  return [...elements, ...(prose.match(/@[a-z\d]|(?<!&)#\d|GH-\d/gi) ?? [])];
}
