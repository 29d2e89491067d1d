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
  /** Its C# and Razor files. */
  readonly files: readonly string[];
  /** Every project whose types it sees, be it only through an `extern alias`. Transitive references are included. */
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
  /** @internal What its Razor files' namespaces start with. Empty where there is no project file. */
  readonly rootNamespace: string;
  /** @internal The `.razor` and `.cshtml` files that it compiles, sorted. */
  readonly razorFiles: readonly string[];
  /** @internal The ids of the packages that it lists, and of those that flow to it from the projects it refers to. */
  readonly packages: readonly string[];
  /**
   * @internal The packages and assemblies that it refers to whose types cannot be read, mostly for want of a restore.
   * Packages that only hold analyzers or build tools are not among them.
   */
  missingReferences(): readonly string[];
  /**
   * @internal Whether a package or an analyzer project may run a source generator on it. The SDK's own generators,
   * which act only on attributes such as `[GeneratedRegex]`, do not count, and neither do Razor and XAML.
   */
  mayHaveGenerators(): boolean;
  /** @internal Whether `string?` may be written with no warning. Undefined where targets differ, or it is unknown. */
  readonly nullable: boolean | undefined;
  /** @internal Whether Unity compiles it. `path` is then its `.asmdef`, which a predefined assembly lacks on disk. */
  readonly isUnity: boolean;
  /** @internal The parts of .NET that it refers to (see `FrameworkPart`), or undefined where it may refer to any. */
  frameworkParts(): ReadonlySet<string> | undefined;
  /** @internal The names that `extern alias` may declare, `global` aside. */
  readonly externAliases: readonly string[];
  /** @internal The aliases under which it sees one of its `references`. Most have only `global`. */
  aliasesOf(reference: Project): readonly string[];
  /** @internal The assemblies behind an alias. `assemblies()` gives those behind `global`. */
  assembliesBehind(alias: string): readonly string[];
}

/** The decoded text of a file, without its byte-order mark, or why it has none. */
export type ReadResult =
  | { ok: true; text: string }
  | {
      ok: false;
      reason: string;
      /** True for a file that could not be read (exit 2), false for one that is no source text. */
      isFailure: boolean;
      /** The text of a file with merge-conflict markers, which still declares types. */
      brokenText?: string;
    };

/** What `--against` compares with. It is plain data, so that it can cross to another thread. */
export interface BaseRevision {
  /** The earlier text of each C# file that differs from today's, by absolute path. That of a new file is empty. */
  readonly texts: ReadonlyMap<string, string>;
  /** The folder from which messages name other files. */
  readonly cwd: string;
}

/** What the analysis needs to know of the files. Every path is absolute. */
export interface SourceSet {
  readonly projects: readonly Project[];
  /** Not empty for any C# file of the set. A linked file has several. */
  projectsOf(path: string): readonly Project[];
  read(path: string): ReadResult;
  /** Whether the run may edit this file: it is among the given paths, and is neither generated nor excluded. */
  isEditable(path: string): boolean;
  /** Set in a run that has `against`. @internal */
  readonly base?: BaseRevision | undefined;
}

/** What to assume where no project file says. */
export interface ProjectOptions {
  /** Assemblies, or folders of them, that every project sees. */
  references?: readonly string[];
  frameworks?: readonly string[];
  languageVersion?: string;
}

export interface WorkspaceOptions extends ProjectOptions {
  cwd: string;
  /** Files, folders, globs, projects or solutions. None means the working folder. */
  paths: readonly string[];
  exclude?: readonly string[];
  /** The code page of files that are not Unicode. */
  encoding?: string;
  /** Edit only what differs from this git ref; `true` means `HEAD`. */
  changed?: string | true;
  /** Read git's index in place of the working tree, and edit only what it changes. */
  staged?: boolean;
}

/** Replaces a range of one text. Offsets count UTF-16 code units. Lists of edits are sorted and do not overlap. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export type EncodeResult = { ok: true; bytes: Uint8Array } | { ok: false; reason: string };

export interface FileEncoding {
  name: string;
  hasBom: boolean;
  /** False where the code page is a guess from the bytes. */
  isCertain: boolean;
}

/** A file that was left as it is, and why. */
export interface LeftFile {
  path: string;
  reason: string;
}

/** The files of one run. Paths are real: symbolic links are resolved. */
export interface Workspace extends SourceSet {
  /** The enclosing repository or solution folder. */
  readonly root: string;
  /** The editable C# files, sorted. One that cannot be read is among them, and `read` says why. */
  readonly targets: readonly string[];
  /** Files among the given paths that are not edited, such as generated ones. */
  readonly leftOut: readonly LeftFile[];
  /** @internal Folders, projects and solutions under the root that may hold code, and that could not be looked into. */
  readonly unseen: readonly LeftFile[];
  /** @internal In a workspace of git's index, the code that is different on disk. */
  readonly unstaged?: readonly string[] | undefined;
  /** Read it at the end of a run: `assemblies()` can add to it. */
  readonly notices: readonly string[];
  /** The effective `.editorconfig` properties, keys in lower case. Files with the same sections share one object. */
  settingsFor(path: string): Readonly<Record<string, string>>;
  /**
   * @internal The severity, in lower case, that the build gives an analyzer's rule in this file, if any is set. It is
   * "none" only if it is so in every project that compiles the file.
   */
  severityOfRule(path: string, ruleId: string): string | undefined;
  /** The line of an `.editorconfig` that gives this file's key its value. */
  originOfSetting(path: string, key: string): { path: string; line: number } | undefined;
  /** @internal Whether the given paths cover a source, XAML or resource file, be it generated or not. */
  isAmongPaths(path: string): boolean;
  /** The files under the root with one of these extensions, such as `.razor`, that git does not ignore. */
  otherFiles(extensions: readonly string[]): readonly string[];
  /** The bytes that `read` decoded, or `undefined` for a file that is missing or unreadable. */
  originalBytes(path: string): Uint8Array | undefined;
  /** Applies sorted, disjoint edits. Every byte outside them stays, even an invalid sequence. */
  encode(path: string, edits: readonly TextEdit[]): EncodeResult;
  encodingOf(path: string): FileEncoding;
}
