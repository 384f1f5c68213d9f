import type { Dependency } from './dependency.ts';

export function readGoMod(text: string): Dependency[] {
  let block = '';
  return text.split('\n').flatMap((row, index) => {
    const [code = '', comment = ''] = row.split('//');
    const words = code.replace('(', ' ( ').trim().split(/\s+/);
    if (words[1] === '(') block = words[0] ?? '';
    else if (words[0] === ')') block = '';
    else {
      const [directive, name] = block ? [block, words[0]] : words;
      if (directive === 'require' && name && !/^\s*indirect\b/.test(comment))
        return [{ name: name.replaceAll('"', ''), line: index + 1 }];
    }
    return [];
  });
}
