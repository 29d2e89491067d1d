import { parentPort, workerData } from "node:worker_threads";
import type { BaseRevision } from "../../workspace/types.js";
import { sourceSetFrom, type WorkspaceDescription } from "../../workspace/workspace.js";
import { Checker, type CheckerOptions } from "../checking/checker.js";
import { type BuiltIns, Registry } from "../registry/registry.js";
import { type Assignment, type IndexedResults, workThrough } from "./batch.js";

export interface WorkerSetup {
  workspace: WorkspaceDescription;
  base: BaseRevision | undefined;
  scripts: string[];
  options: CheckerOptions;
}

export interface WorkerReply {
  results: IndexedResults;
  notices: string[];
}

/** The life of a worker thread: it works through the batches that the pool sends, one after another. */
export async function serve(builtIns: BuiltIns): Promise<void> {
  const { workspace, base, scripts, options } = workerData as WorkerSetup;
  const port = parentPort!;
  // What a script logs must not end up in the diff.
  console.log = console.info = console.debug = console.error;

  const registry = await Registry.load(builtIns, scripts, options.cwd);
  const checker = await Checker.create(Object.assign(sourceSetFrom(workspace), { base }), registry, options);
  const reply = (results: IndexedResults): void =>
    port.postMessage({ results, notices: checker.notices } satisfies WorkerReply);
  let previousBatch = Promise.resolve();
  port.on("message", (assignment: Assignment) => {
    previousBatch = previousBatch.then(() => workThrough(assignment, checker, reply));
  });
}
