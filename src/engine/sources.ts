import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../errors.js";
import { relativeName } from "../paths.js";
import { Solution } from "../semantics/solution.js";
import { loadParser } from "../syntax/parser.js";
import { baseRevisionInGit, baseRevisionOfTexts } from "../workspace/base-revision.js";
import { recoverKilledWrites } from "../workspace/recover.js";
import type { BaseRevision, Workspace, WorkspaceOptions } from "../workspace/types.js";
import { memoryWorkspace, openWorkspace } from "../workspace/workspace.js";
import type { RunOptions, SourceOptions } from "./options.js";
import type { Outcome } from "./results.js";

/** Clues take a look at every file of the solution, which pays only in a run on at least this share of them. */
const SHARE_WORTH_CLUES = 0.02;

/** With links resolved, as the workspace's paths are, so that relative names never lead out through a link and back. */
export function workingFolder({ cwd = "." }: SourceOptions): string {
  return fs.existsSync(cwd) ? fs.realpathSync.native(cwd) : path.resolve(cwd);
}

export async function openSources(options: SourceOptions & Pick<RunOptions, "against">): Promise<Workspace> {
  const workspace = await openFiles(options);
  return Object.assign(workspace, { base: baseRevisionFor(workspace, options) });
}

function baseRevisionFor({ root }: Workspace, options: RunOptions): BaseRevision | undefined {
  const { against, sources } = options;
  if (against === undefined) return undefined;
  if (typeof against !== "string") return baseRevisionOfTexts(against, workingFolder(options));
  if (sources) throw new UsageError("With `sources`, `against` takes the earlier texts, and no git ref.");
  return baseRevisionInGit(against, root, workingFolder(options));
}

/** What recovery did before each workspace was opened. */
const recoveryNotices = new WeakMap<Workspace, readonly string[]>();

/** Opens a workspace in which no earlier write is half done. */
async function openRecovered(options: WorkspaceOptions): Promise<Workspace> {
  const found = await openWorkspace(options);
  const notices = recoverKilledWrites(found, options.cwd);
  if (notices.length === 0) return found;
  const recovered = await openWorkspace(options);
  recoveryNotices.set(recovered, notices);
  return recovered;
}

async function openFiles(options: SourceOptions): Promise<Workspace> {
  const { sources, paths = [], exclude, changed, staged, encoding, references, frameworks } = options;
  const languageVersion = options.languageVersion?.toString();
  const common = { cwd: workingFolder(options), references, frameworks, languageVersion };
  if (staged && (changed || sources)) throw new UsageError("`staged` cannot be combined with `changed` or `sources`.");
  if (!sources) return openRecovered({ ...common, paths, exclude, encoding, staged, changed: changed || undefined });
  if (paths.length > 0 || exclude?.length || changed) {
    throw new UsageError("`sources` cannot be combined with `paths`, `exclude` or `changed`.");
  }
  return memoryWorkspace(sources, common);
}

export async function openSolution(workspace: Workspace, usesPrefilter = true): Promise<Solution> {
  await loadParser();
  const fileCount = workspace.projects.reduce((count, project) => count + project.files.length, 0);
  const isWorthClues = workspace.targets.length >= fileCount * SHARE_WORTH_CLUES;
  return Solution.of(workspace, { keepsClues: usesPrefilter && isWorthClues });
}

/** An outcome with no changes yet, for a command to fill in. */
export function emptyOutcome(workspace: Workspace, options: SourceOptions): Outcome {
  const cwd = workingFolder(options);
  return {
    cwd,
    root: workspace.root,
    isInMemory: options.sources !== undefined,
    unstaged: workspace.unstaged?.map((file) => relativeName(cwd, file)),
    changes: [],
    skipped: [],
    errors: [],
    leftOut: workspace.leftOut.map(({ path: file, reason }) => ({ file: relativeName(cwd, file), reason })),
    notices: [...(recoveryNotices.get(workspace) ?? [])],
  };
}
