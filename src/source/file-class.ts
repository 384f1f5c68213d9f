export type FileClass = 'product' | 'test' | 'generated' | 'vendored' | 'minified' | 'declaration';

const SOURCE = /\.([cm]?[jt]s|[jt]sx|vue|svelte)$/i;
const BINARY =
  /\.(png|jpe?g|gif|webp|avif|ico|icns|bmp|tiff?|psd|pdf|zip|gz|tgz|bz2|xz|7z|jar|woff2?|[ot]tf|eot|mp[34]|ogg|wav|webm|mov|wasm|node|exe|dll|so|dylib|bin|dat|sqlite|db)$/i;

const CLASSES: [FileClass, RegExp][] = [
  ['vendored', /(^|\/)(node_modules|bower_components|vendors?|vendored|third[_-]?party|\.yarn)\//i],
  ['declaration', /\.d\.[cm]?ts$/i],
  ['minified', /[.-](min|bundle|umd)\.[cm]?js$/i],
  ['generated', /(^|\/)(dist|coverage|generated|__generated__|\.next|\.nuxt|\.svelte-kit)\/|^(build|out)\//i],
  ['generated', /(^|[/._-])generated[.-][^/]*$|\.(gen|pb)\.[^/.]+$|_pb\.[jt]s$/i],
  ['test', /(^|\/)(tests?|__tests__|__mocks__|__fixtures__|fixtures|specs?|e2e|cypress|test-?utils)\//i],
  ['test', /[._-](test|spec|cy|stories|bench)\.[^/.]+$|(^|\/)(tests?|setupTests|test-?utils)\.[^/.]+$/i],
];

export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

export function isTypeScript(path: string): boolean {
  return /\.([cm]?ts|tsx)$/i.test(path);
}

export function hasBinaryExtension(path: string): boolean {
  return BINARY.test(path);
}

export function classOfPath(path: string): FileClass {
  return CLASSES.find(([, pattern]) => pattern.test(path))?.[0] ?? 'product';
}

const GENERATED_HEADER =
  /^[ \t]*(\/\/|\/?\*|<!--).*(@generated|\b(auto-?generated|automatically generated|generated)\b.*\bdo not (edit|modify)|\b(file|code) (is|was|has been) (auto-?|automatically )generated)/im;
const MINIFIED_LINE_LENGTH = 500;

export function classOfText(text: string): FileClass {
  const head = text.slice(0, 1000);
  if (GENERATED_HEADER.test(head)) return 'generated';
  // Code that is exempt from both the linter and the compiler is someone else's.
  if (/\/\* *eslint-disable *\*\//.test(head) && /^\/\/ *@ts-nocheck/m.test(head)) return 'vendored';
  return text.length > 2000 && text.length / text.split('\n').length > MINIFIED_LINE_LENGTH
    ? 'minified'
    : 'product';
}
