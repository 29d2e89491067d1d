import type { LeftFile, Project } from "../types.js";

export interface PackageReference {
  id: string;
  /** False where it is there only for its analyzers or build tools. */
  addsTypes: boolean;
  /** Whether the projects that refer to this one get it too. */
  flowsToUsers: boolean;
}

type ComputedMembers = "references" | "assemblies" | "packages" | "missingReferences" | "mayHaveGenerators";

/** A project as plain data, which can be sent to a worker thread. */
export interface ProjectData extends Omit<Project, ComputedMembers> {
  /** The paths of project files, transitive references included. */
  readonly references: readonly string[];
  /** Its own, and those that flow to it. */
  readonly packageReferences: readonly PackageReference[];
  /** Whether it names an analyzer assembly or project, which may be a source generator. */
  readonly hasOwnAnalyzers: boolean;
  /** The project files that it needs, its own included, and that are absent or cannot be read. */
  readonly unseen: readonly LeftFile[];
  /** Absolute, but not yet looked for. */
  readonly hintPaths: readonly string[];
  /** Where a restore would have put `project.assets.json`. */
  readonly assetsFile: string | undefined;
  /** What is wrong with the project file, such as an import that is missing. */
  readonly problems: readonly string[];
}

/** Reports a problem with a file that does not stop the run. */
export type Notify = (file: string, problem: string) => void;
