import type { LeftFile, Project } from "../types.js";

/** The alias of a reference that states none. */
export const GLOBAL_ALIAS = "global";

export interface PackageReference {
  id: string;
  /** False where it is there only for its analyzers or build tools. */
  addsTypes: boolean;
  /** Whether the projects that refer to this one get it too. */
  flowsToUsers: boolean;
}

type ComputedMembers =
  | "references"
  | "assemblies"
  | "assembliesBehind"
  | "aliasesOf"
  | "externAliases"
  | "packages"
  | "missingReferences"
  | "mayHaveGenerators"
  | "frameworkParts";

/** A project as plain data, which can be sent to a worker thread. */
export interface ProjectData extends Omit<Project, ComputedMembers> {
  /** The paths of project files, transitive references included. */
  readonly references: readonly string[];
  /** Its own, and those that flow to it. */
  readonly packageReferences: readonly PackageReference[];
  /** The `Aliases` of the references that state any: by project path, by hint path, or by package id in lower case. */
  readonly aliases: ReadonlyMap<string, readonly string[]>;
  /** The parts of .NET that it and the projects it sees name, or undefined where that cannot be told. */
  readonly namedParts: readonly string[] | undefined;
  /** The further parts that a package could bring. */
  readonly partsFromPackages: readonly string[] | undefined;
  /** Whether it names an analyzer assembly or project, which may be a source generator. */
  readonly hasOwnAnalyzers: boolean;
  /** The ids in `<NoWarn>`, in upper case. */
  readonly noWarn: readonly string[];
  /** The global analyzer configuration files that it names. */
  readonly analyzerConfigs: readonly string[];
  /** Whether each `.globalconfig` above one of its sources applies too. */
  readonly findsGlobalConfigs: boolean;
  /** The project files that it needs, its own included, and that are absent or cannot be read. */
  readonly unseen: readonly LeftFile[];
  /** Absolute, but not yet looked for. */
  readonly hintPaths: readonly string[];
  /** Where a restore would have put `project.assets.json`. */
  readonly assetsFile: string | undefined;
  /** The `.csproj` that Unity generated for it, if there is one. */
  readonly generatedProject?: string | undefined;
  /** What is wrong with the project file, such as an import that is missing. */
  readonly problems: readonly string[];
}

/** Reports a problem with a file that does not stop the run. */
export type Notify = (file: string, problem: string) => void;
