/** What passes between the scripts and the program in roslyn/. Paths are relative to the folder, with `/`, except assemblies'. */

export interface ProjectPlan {
  /** The project file, or the name of a project that has none. */
  id: string;
  name: string;
  files: string[];
  /** The files to report on: those inside the folder. */
  listed: string[];
  /** The ids of the projects it references. */
  projects: string[];
  assemblies: string[];
  generators: string[];
  defines: string[];
  languageVersion: string;
  /** What follows `global using`. */
  usings: string[];
  friends: string[];
}

/** Offsets count UTF-16 code units of the decoded text, without its byte-order mark. */
export interface Span {
  start: number;
  end: number;
}

export interface TypedSpan extends Span {
  /** The enum's full name, such as `Ns.Outer.Inner`, and `?` if it is nullable. */
  type: string;
  /** The constant value, in decimal. */
  value?: string;
}

export interface EnumExpression extends TypedSpan {
  /** Roslyn's `SyntaxKind`. */
  kind: string;
  /** The `SymbolKind` of what it refers to. */
  symbol?: string;
  /** Whether it is `Enum.Member`. */
  isPlain: boolean;
  /** Roslyn takes `.b` in `a?.b.c` for an expression. This is where `a` starts. */
  chainStart?: number;
}

export interface EnumMembers {
  name: string;
  members: { name: string; value?: string }[];
}

export interface FileFacts {
  path: string;
  length: number;
  expressions: EnumExpression[];
  enums: (EnumMembers & { start: number })[];
  /** The other value expressions that Roslyn bound, as start, end, start, end… */
  nonEnums: number[];
  /** Likewise those with an error type, a guessed one or none of their own, and the operands of `nameof`. */
  unbound: number[];
  /** Likewise the text that `#if` turns off. */
  disabled: number[];
}

export interface CompilerError {
  file: string;
  line: number;
  id: string;
  message: string;
}

export interface Build {
  project: string;
  errors: CompilerError[];
  /** Of the emitted assembly. Only in the mode `il`, and only if it compiles. */
  hash?: string;
}

/** What each mode gives for one project. */
export interface Results {
  expressions: { project: string; files: FileFacts[] };
  errors: Build;
  il: Build;
}

export type Mode = keyof Results;

/** What enumshift says of one file. */
export interface Answers {
  expressions: TypedSpan[];
  enums: EnumMembers[];
}
