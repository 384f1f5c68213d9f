import type { FileClass } from '../source/file-class.ts';
import type { Span } from '../source/lines.ts';

/**
 * What an expression names, with local aliases followed: `this.listeners[*].update`.
 * - `name@3` is declared in function 3 of the file (0 is the module). A root without `@` is `this`, `super`,
 *   a global, or `?` for an expression that has no name.
 * - `[]` is an element picked by key, `[*]` is each element in turn, `()` is the result of a call.
 */
export type Path = string;

export interface Value {
  kind: 'ref' | 'call' | 'new' | 'function' | 'object' | 'array' | 'literal' | 'other';
  /** What is referred to, called or constructed. */
  path?: Path;
  /** Into `functions` for a function; into `types` for an object, or a class expression, that has an entry. */
  index?: number;
  /** Arguments, elements, property values or operands, to a small depth. */
  items?: Value[];
  text?: string;
}

/** Where in its function something happens. */
export interface Site {
  line: number;
  conditional?: true;
  loop?: true;
  /** Inside an inline callback, which counts as part of the function that holds it. */
  callback?: true;
  /** Inside a `try` block that has a `catch`. */
  caught?: true;
  /** Inside a `try` block that has a `finally`. */
  cleanedUp?: true;
  /** Inside a `finally` block. */
  finalizer?: true;
}

export interface Call extends Site {
  path: Path;
  args: Value[];
  /** The result goes somewhere. */
  used?: true;
}

export interface Assignment extends Site {
  path: Path;
  value: Value;
  awaited?: true;
}

export interface Return extends Site {
  value: Value;
}

export interface GlobalUse {
  path: Path;
  line: number;
  write?: true;
}

/** A use of syntax that leaves no other trace in the facts. */
export interface Idiom {
  kind: 'await' | 'using' | 'error-first' | 'continuation';
  line: number;
  /** For a continuation, an inline callback that takes an error first: how many it is inside, itself included. */
  depth?: number;
}

/** A step or a branch of a function that is large enough to be a function of its own. */
export interface Section {
  span: Span;
  /** How it begins, such as `if (order.isPaid)`. */
  opening: string;
  /** It is most of the function, and its own sections follow. */
  dominant?: true;
  statements: number;
  burden: number;
}

/** A function's own logic, without markup and without the handlers that it sets up. */
export interface Outline {
  /** Lines on which a statement, a call, an argument or an operand begins. Data and closing brackets do not count. */
  lines: number;
  statements: number;
  complexity: number;
  /** Its branches, each weighted by its depth. */
  burden: number;
  nesting: number;
  deepestLine: number;
  /** Top-level statements. */
  steps?: number;
  sections: Section[];
}

/** An inline callback of some size, such as the body of an effect. Its logic is its own, not its holder's. */
export interface Handler {
  /** The variable that it ends up in, or the call that takes it. */
  name: string;
  span: Span;
  outline: Outline;
}

export interface Arm {
  line: number;
  /** The values or classes that select it. Empty for the default. */
  labels: string[];
  /** `value` only yields data, `call` hands over to one function, `logic` does the work in place. */
  work: 'value' | 'call' | 'logic';
}

/** A `switch`, or a run of `if`s that test one thing. */
export interface Branching {
  subject: Path;
  /** The subject as it is written. */
  text: string;
  test: 'equals' | 'instanceof' | 'typeof';
  span: Span;
  arms: Arm[];
  /** The compiler is made to prove that no case is missing. */
  assertsNever?: true;
  /** An arm returns a changed copy of a value, as reducers do. */
  returnsCopy?: true;
  /** An arm has a further condition, so the branching is not on the subject alone. */
  qualified?: true;
}

export interface Parameter {
  /** `$0`, `$1`... for a destructured one. */
  name: string;
  type?: string;
  /** The type of its default, when that is a literal. */
  defaultsTo?: 'boolean' | 'number' | 'string';
  optional?: true;
  rest?: true;
  decorated?: true;
  /** A parameter property: `constructor(private x)`. */
  property?: true;
}

export interface FunctionFact {
  index: number;
  name: string;
  /** Its name within the file, such as `Cart.total`. */
  symbol: string;
  kind: 'module' | 'function' | 'method' | 'constructor' | 'getter' | 'setter' | 'callback';
  span: Span;
  /** From the name to the end of the parameters. */
  header: Span;
  /** The function that it is written in. */
  parent?: number;
  /** The type that it is a member of. */
  owner?: number;
  parameters: Parameter[];
  returnType?: string;
  decorators?: string[];
  static?: true;
  /** It has no body. */
  abstract?: true;
  private?: true;
  async?: true;
  generator?: true;
  documented?: true;
  /** Something else dictates its parameters: a declared type, `override`, or the call that it is passed to. */
  dictated?: true;

  calls: Call[];
  creations: Call[];
  assignments: Assignment[];
  returns: Return[];
  branchings: Branching[];
  globals: GlobalUse[];
  /** Properties, and variables of outer functions, that it reads. */
  reads: Path[];
  /** What its conditions look at. */
  tests: Path[];
  /** The collections that it makes a copy of. */
  copies: Path[];
  throws: number[];
  idioms: Idiom[];
  /** Tests of a value against a literal or a constant. */
  comparisons: { path: Path; label: string; line: number }[];
  /** Conditions that ask only whether something is there, or set. */
  guards: { path: Path; line: number; hasAlternative?: true }[];
  /** Object literals that take the fields of one source under other names. A pair reads `to: from`. */
  mappings: { source: Path; pairs: string[]; span: Span }[];
  /** A component's own props that it hands straight to another component. These do not count as reads. */
  handOvers: { path: Path; component: Path; prop: string; line: number }[];
  /** Only functions of some size have one. */
  outline?: Outline;
  handlers?: Handler[];
  statements: number;
  /** Cyclomatic, without `??`, `||` and `?.` defaults. */
  complexity: number;
  jsxLines: number;
}

export interface Field {
  name: string;
  line: number;
  type?: string;
  value?: Value;
  static?: true;
  private?: true;
  readonly?: true;
}

/** One member of a union: a named type, or an inline one with its literal-typed properties. */
export interface Variant {
  name?: string;
  tags?: [property: string, value: string][];
}

export interface TypeFact {
  index: number;
  name: string;
  symbol: string;
  /** `class` covers constructor functions; `signature` is a named function type. */
  kind: 'class' | 'interface' | 'object' | 'signature' | 'union';
  span: Span;
  /** The line of its name. */
  line: number;
  parent: number;
  extends: string[];
  implements: string[];
  fields: Field[];
  variants?: Variant[];
  decorators?: Decorator[];
  abstract?: true;
  documented?: true;
  /** An object that is declared, exported or returned, as opposed to passed along or nested in another. */
  standalone?: true;
  /** Lines that are neither blank nor comment. Classes only. */
  codeLines: number;
  /** Syntax nodes: a size that formatting cannot change. Classes only. */
  mass: number;
}

export interface Decorator {
  name: string;
  /** The property names of its options object. */
  options: string[];
}

export interface Variable {
  name: string;
  /** The function that declares it. */
  parent: number;
  line: number;
  type?: string;
  constant?: true;
}

export interface Import {
  specifier: string;
  line: number;
  /** `imported` is a name, `default`, or `*` for the whole module. */
  names: { local: string; imported: string }[];
}

export interface Export {
  /** A name, `default`, or `*` for `export * from`. */
  exported: string;
  /** The name here, or in the module that it comes `from`. */
  local: string;
  from?: string;
}

export interface Ignore {
  rules: string[];
  /** The line of code that the comment stands on or above. */
  line: number;
}

/** All that the rules know of a file. Plain data: it depends on the file's bytes and extension alone. */
export interface FileFacts {
  class: FileClass;
  /** A hash of the code without its imports, comments and layout. */
  shape: number;
  imports: Import[];
  exports: Export[];
  types: TypeFact[];
  /** The first is the module's own top-level code. */
  functions: FunctionFact[];
  /** Those of the module, and local ones with a declared type. */
  variables: Variable[];
  ignores: Ignore[];
}

/** A file with a `fault` is not reviewed. It still has `facts` when the parser could carry on. */
export type Extraction = { facts: FileFacts; fault?: string } | { facts?: undefined; fault: string };
