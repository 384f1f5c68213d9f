import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file shipped with this package. `src/` and `dist/` sit at the same depth. */
export function shippedPath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

export function ownManifest(): { version: string; description: string } {
  return JSON.parse(readFileSync(shippedPath('package.json'), 'utf8')) as ReturnType<typeof ownManifest>;
}
