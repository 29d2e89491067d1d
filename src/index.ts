// The public API, and the one place that hands the built-in transforms to the engine.
import { builtInTransforms } from "../transforms/index.js";
import type { RunOptions } from "./engine/options.js";
import { type BuiltIns, transformsNamed } from "./engine/registry/registry.js";
import type { RunResult } from "./engine/results.js";
import { runTransforms } from "./engine/run.js";
import type { Transform } from "./engine/transform.js";
// Scripts get this very module, so they need no copy of enumshift beside them.
import * as api from "./index.js";

export * from "./authoring.js";
export type { Finding } from "./engine/findings.js";
export type { EnumOptions, RunOptions, SourceOptions } from "./engine/options.js";
export type { FileChange, FileProblem, Outcome, RunResult, Summary, Tally } from "./engine/results.js";
export { updateBaseline } from "./engine/suppressions/baseline.js";
export type { Scan, ScanContext, TransformDefinition } from "./engine/transform.js";
export { write, type WriteOptions, type WriteResult } from "./engine/write.js";
export { UsageError } from "./errors.js";
export * from "./refactor/index.js";

const builtIns: BuiltIns = { transforms: builtInTransforms, api };

/** Finds what the transforms find, and plans their fixes. It writes and prints nothing; `write` applies the result. */
export function run(options: RunOptions = {}): Promise<RunResult> {
  return runTransforms(builtIns, options);
}

/** The built-in transforms. */
export async function listTransforms(): Promise<readonly Transform[]> {
  return builtInTransforms;
}

/** The transforms that an id, a family or the path of a script stands for. */
export function findTransforms(name: string, cwd = process.cwd()): Promise<Transform[]> {
  return transformsNamed(builtIns, name, cwd);
}
