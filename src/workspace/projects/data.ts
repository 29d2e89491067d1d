import type { Project } from "../types.js";

/** A project as plain data, which can be sent to a worker thread. */
export interface ProjectData extends Omit<Project, "references" | "assemblies"> {
  /** The paths of project files, transitive references included. */
  readonly references: readonly string[];
  /** Absolute, but not yet looked for. */
  readonly hintPaths: readonly string[];
  /** Where a restore would have put `project.assets.json`. */
  readonly assetsFile: string | undefined;
  /** What is wrong with the project file, such as an import that is missing. */
  readonly problems: readonly string[];
}

/** Reports a problem with a file that does not stop the run. */
export type Notify = (file: string, problem: string) => void;
