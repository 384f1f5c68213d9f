/** A direct dependency, under the name of the package that is really installed. */
export interface Dependency {
  name: string;
  line: number;
}

/** Throws when the manifest cannot be understood. */
export type ManifestReader = (text: string) => Dependency[];
