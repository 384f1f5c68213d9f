import { readCargoToml } from './cargo.ts';
import type { ManifestReader } from './dependency.ts';
import { readGoMod } from './go.ts';
import { readPackageJson } from './npm.ts';
import { readPyproject, readRequirements } from './python.ts';

export interface ManifestFormat {
  path: RegExp;
  read: ManifestReader;
  /** The other names that this ecosystem takes for the same package. */
  spellings(name: string): string[];
}

function withEitherSeparator(name: string): string[] {
  return [name.replace(/[._]/g, '-'), name.replace(/[.-]/g, '_')];
}

const FORMATS: ManifestFormat[] = [
  { path: /(^|\/)package\.json$/, read: readPackageJson, spellings: () => [] },
  { path: /(^|\/)go\.mod$/, read: readGoMod, spellings: (name) => [name.replace(/\/v\d+$/, '')] },
  {
    path: /(^|\/)(requirements\/[^/]+|[^/]*requirements[^/]*)\.(txt|in)$/,
    read: readRequirements,
    spellings: withEitherSeparator,
  },
  { path: /(^|\/)pyproject\.toml$/, read: readPyproject, spellings: withEitherSeparator },
  { path: /(^|\/)Cargo\.toml$/, read: readCargoToml, spellings: withEitherSeparator },
];

export function manifestFormat(path: string): ManifestFormat | undefined {
  return FORMATS.find((format) => format.path.test(path));
}
