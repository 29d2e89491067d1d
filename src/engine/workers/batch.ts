import { setImmediate as nextTurn } from "node:timers/promises";
import type { Checker, Snapshot, Task, TaskResult } from "../checking/checker.js";

/** Native syntax trees are freed, and messages read, only when the event loop turns. */
const TURN_MILLISECONDS = 25;
const NOBODY = 0;

/** Tasks that several threads work through at once. */
export interface Batch {
  tasks: readonly Task[];
  snapshot: Snapshot;
  /** In shared memory: for each task the number of the thread that took it, or 0. */
  owners: Int32Array;
}

/** One thread's part in a batch. */
export interface Assignment {
  batch: Batch;
  thread: number;
  /** Threads start far apart, since files in one folder need the same declarations. */
  firstTask: number;
}

export type IndexedResults = [index: number, result: TaskResult][];

/** Performs every task that no other thread has taken, and hands the results over as it goes. */
export async function workThrough(
  { batch, thread, firstTask }: Assignment,
  checker: Checker,
  deliver: (results: IndexedResults) => void,
): Promise<void> {
  const { tasks, snapshot, owners } = batch;
  checker.use(snapshot);
  let results: IndexedResults = [];
  let turnEnd = performance.now() + TURN_MILLISECONDS;
  for (let step = 0; step < tasks.length; step++) {
    const index = (firstTask + step) % tasks.length;
    const owner = Atomics.compareExchange(owners, index, NOBODY, thread);
    if (owner !== NOBODY && owner !== thread) continue;
    results.push([index, checker.perform(tasks[index]!)]);
    if (performance.now() < turnEnd) continue;

    deliver(results);
    results = [];
    await nextTurn();
    turnEnd = performance.now() + TURN_MILLISECONDS;
  }
  if (results.length > 0) deliver(results);
}
