import { setImmediate as nextTurn } from "node:timers/promises";
import type { WorkspaceDescription } from "../../workspace/workspace.js";
import type { Inspection, Inspector, Task } from "../checking/inspector.js";

/** Native syntax trees are freed, and messages read, only when the event loop turns. */
const TURN_MILLISECONDS = 25;

export interface WorkerSetup {
  workspace: WorkspaceDescription;
  cwd: string;
  scripts: string[];
}

/** Tasks that several threads work through at once. */
export interface Batch {
  tasks: readonly Task[];
  texts: ReadonlyMap<string, string>;
  /** In shared memory: for each task the number of the thread that took it, or 0. */
  owners: Int32Array;
}

/** One thread's place in a batch. Threads start far apart, since files in one folder need the same declarations. */
export interface Shift {
  thread: number;
  first: number;
}

export type Results = [index: number, inspection: Inspection][];

export interface WorkerReply {
  results: Results;
  notices: string[];
}

/** Inspects every task that no other thread has taken, and hands the results over as it goes. */
export async function workThrough(
  { tasks, owners }: Batch,
  { thread, first }: Shift,
  inspector: Inspector,
  deliver: (results: Results) => void,
): Promise<void> {
  let results: Results = [];
  let turnEnd = performance.now() + TURN_MILLISECONDS;
  for (let step = 0; step < tasks.length; step++) {
    const index = (first + step) % tasks.length;
    const owner = Atomics.compareExchange(owners, index, 0, thread);
    if (owner !== 0 && owner !== thread) continue;
    results.push([index, inspector.inspect(tasks[index]!)]);
    if (performance.now() < turnEnd) continue;
    deliver(results);
    results = [];
    await nextTurn();
    turnEnd = performance.now() + TURN_MILLISECONDS;
  }
  if (results.length > 0) deliver(results);
}
