import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../errors.js";
import { memoryWorkspace, openWorkspace, type Workspace } from "../workspace/workspace.js";
import type { SourceOptions } from "./options.js";
import { relativeName } from "../paths.js";
import type { FileProblem, Outcome } from "./results.js";

/** Real, as the workspace's paths are, so that relative names never lead out through a link and back. */
export function workingFolder({ cwd = "." }: SourceOptions): string {
  return fs.existsSync(cwd) ? fs.realpathSync.native(cwd) : path.resolve(cwd);
}

export async function openSources(options: SourceOptions): Promise<Workspace> {
  const { sources, paths = [], exclude, changed, encoding, references, frameworks } = options;
  const shared = {
    cwd: workingFolder(options),
    references,
    frameworks,
    languageVersion: options.languageVersion?.toString(),
  };
  if (!sources) return openWorkspace({ ...shared, paths, exclude, encoding, changed: changed || undefined });
  if (paths.length > 0 || exclude?.length || changed)
    throw new UsageError("`sources` cannot be combined with `paths`, `exclude` or `changed`.");
  return memoryWorkspace(sources, shared);
}

/** An outcome with no changes yet, for a command to fill in. */
export function emptyOutcome(workspace: Workspace, options: SourceOptions): Outcome {
  const cwd = workingFolder(options);
  const leftOut = workspace.leftOut.map(({ path: file, reason }): FileProblem => ({
    file: relativeName(cwd, file),
    reason,
  }));
  return {
    cwd,
    root: workspace.root,
    isInMemory: options.sources !== undefined,
    changes: [],
    skipped: [],
    errors: [],
    leftOut,
    notices: [],
  };
}
