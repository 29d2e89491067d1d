import fs from "node:fs";
import os from "node:os";
import { Worker } from "node:worker_threads";
import type { Workspace } from "../../workspace/types.js";
import { describe } from "../../workspace/workspace.js";
import { Checker, type CheckerOptions, type Snapshot, type Task, type TaskResult } from "../checking/checker.js";
import type { RunOptions } from "../options.js";
import type { Registry } from "../registry/registry.js";
import { type Assignment, type Batch, type IndexedResults, workThrough } from "./batch.js";
import { Pace, threadsAtStart, threadsFor } from "./pace.js";
import type { WorkerReply, WorkerSetup } from "./serve.js";

/** Only the bundle has this file. */
const WORKER_FILE = new URL("./worker.js", import.meta.url);
const MAIN_THREAD = 1;

export type PoolOptions = CheckerOptions & Pick<RunOptions, "jobs" | "onProgress">;

/**
 * Performs tasks on this thread and, in long runs, on workers. It waits for no worker to start, unless `jobs` asks for
 * it.
 */
export class Pool {
  private readonly workers = new Map<number, Worker>();
  private readonly workerNotices = new Set<string>();
  private threads = 1;
  private hasGrownByPace = false;
  private receive: (results: IndexedResults) => void = () => {};
  private wake: () => void = () => {};
  /** The main thread's. */
  checker!: Checker;

  private constructor(
    private readonly workspace: Workspace,
    private readonly registry: Registry,
    private readonly options: PoolOptions,
  ) {}

  static async start(workspace: Workspace, registry: Registry, options: PoolOptions): Promise<Pool> {
    const pool = new Pool(workspace, registry, options);
    try {
      pool.growTo(options.jobs ?? pool.threadsAtStart());
      pool.checker = await Checker.create(workspace, registry, options);
    } catch (error) {
      pool.close();
      throw error;
    }
    return pool;
  }

  get notices(): string[] {
    return [...new Set([...this.checker.notices, ...this.workerNotices])].sort();
  }

  /** The results are in the order of the tasks. */
  async perform(tasks: readonly Task[], snapshot: Snapshot): Promise<TaskResult[]> {
    const owners = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * tasks.length));
    const batch = { tasks, snapshot, owners };
    const results = new Array<TaskResult>(tasks.length);
    const pace = new Pace(tasks.length);
    let done = 0;
    this.receive = (received) => {
      for (const [index, result] of received) results[index] = result;
      done += received.length;
      this.options.onProgress?.({ done, total: tasks.length });
      if (this.growIfSlow(pace, done)) this.share(batch);
      this.wake();
    };

    this.share(batch);
    await workThrough({ batch, thread: MAIN_THREAD, firstTask: 0 }, this.checker, this.receive);
    while (done < tasks.length) {
      const ofDeadWorker = owners.findIndex((owner, index) => !results[index] && !this.workers.has(owner));
      if (ofDeadWorker >= 0) this.receive([[ofDeadWorker, this.checker.perform(tasks[ofDeadWorker]!)]]);
      else await this.nextEvent();
    }
    return results;
  }

  close(): void {
    for (const worker of this.workers.values()) void worker.terminate();
  }

  /** Resolves when results arrive or a worker exits. */
  private nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private growIfSlow(pace: Pace, done: number): boolean {
    if (this.options.jobs !== undefined || this.hasGrownByPace) return false;
    this.hasGrownByPace = this.growTo(threadsFor(pace.secondsLeft(done), os.availableParallelism()));
    return this.hasGrownByPace;
  }

  /** A refactor has no transforms to run, and does its search on this thread. */
  private threadsAtStart(): number {
    if (this.registry.all.length === 0) return 1;
    const contents = this.workspace.targets.map((path) => this.workspace.read(path));
    const characters = contents.reduce((sum, content) => sum + (content.ok ? content.text.length : 0), 0);
    return threadsAtStart(characters, os.availableParallelism());
  }

  /** Returns whether it started any worker. */
  private growTo(wanted: number): boolean {
    const threads = Math.min(wanted, this.workspace.targets.length);
    // A transform that was given as an object cannot cross to another thread.
    if (threads <= this.threads || this.registry.hasObjects || !fs.existsSync(WORKER_FILE)) return false;
    const { cwd, usesPrefilter } = this.options;
    const scripts = [...this.registry.scripts.values()];
    const setup = {
      workspace: describe(this.workspace),
      base: this.workspace.base,
      scripts,
      options: { cwd, usesPrefilter },
    };
    while (this.threads < threads) {
      this.threads++;
      this.addWorker(this.threads, setup);
    }
    return true;
  }

  private addWorker(thread: number, setup: WorkerSetup): void {
    const worker = new Worker(WORKER_FILE, { workerData: setup, execArgv: [] });
    this.workers.set(thread, worker);
    worker.on("message", ({ results, notices }: WorkerReply) => {
      for (const notice of notices) this.workerNotices.add(notice);
      this.receive(results);
    });
    worker.on("error", (error) => {
      this.workerNotices.add(`A worker thread failed, and the main thread did its work: ${String(error)}`);
    });
    worker.on("exit", () => {
      this.workers.delete(thread);
      this.wake();
    });
  }

  private share(batch: Batch): void {
    const workers = [...this.workers].slice(0, Math.max(0, batch.tasks.length - 1));
    workers.forEach(([thread, worker], index) => {
      const firstTask = Math.floor(((index + 1) * batch.tasks.length) / (workers.length + 1));
      // Threads that were asked for by number all take part, however small the run.
      if (this.options.jobs !== undefined) batch.owners[firstTask] = thread;
      worker.postMessage({ batch, thread, firstTask } satisfies Assignment);
    });
  }
}
