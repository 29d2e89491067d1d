/** A `<Using>` item or an implicit import of the SDK. */
export interface ProjectUsing {
  target: string;
  alias?: string;
  isStatic?: boolean;
}

/** A set of files compiled together. Files outside any project file form a project with no `path`. */
export interface Project {
  readonly path: string | undefined;
  /** The assembly name. */
  readonly name: string;
  readonly files: readonly string[];
  /** Every project whose types it sees, transitive references included. */
  readonly references: readonly Project[];
  /** Short monikers with no platform, such as `net45`, `netstandard2.0` or `net8.0`. Never empty. */
  readonly frameworks: readonly string[];
  /** False where `frameworks` is only the cautious default. */
  readonly frameworksAreKnown: boolean;
  /** The lowest C# version among its targets, such as 7.3 or 14. */
  readonly languageVersion: number;
  /** The `#if` symbols of a debug build for its first target. */
  readonly defines: readonly string[];
  readonly usings: readonly ProjectUsing[];
  /** Assembly names that `<InternalsVisibleTo>` items list. */
  readonly friends: readonly string[];
  /** True where a new file is compiled only once the project file names it. */
  readonly listsFiles: boolean;
  /** The assemblies that its packages, hint paths and `--reference` point to, the framework's own aside. */
  assemblies(): readonly string[];
}

/** The decoded text of a file, without its byte-order mark, or why it has none. */
export type ReadResult =
  | { ok: true; text: string }
  /** `isFailure` tells a file that could not be read (exit 2) from one that is no source text. */
  | { ok: false; reason: string; isFailure: boolean };

/** What the analysis needs to know of the files. Every path is absolute. */
export interface SourceSet {
  readonly projects: readonly Project[];
  /** Not empty for any C# file of the set. A linked file has several. */
  projectsOf(path: string): readonly Project[];
  read(path: string): ReadResult;
  /** Whether the run may edit this file: it is among the given paths, and is neither generated nor excluded. */
  isEditable(path: string): boolean;
}
