import fs from "node:fs";
import os from "node:os";
import { Worker } from "node:worker_threads";
import { describe, type Workspace } from "../../workspace/workspace.js";
import { type Batch, type Results, type WorkerReply, type WorkerSetup, workThrough } from "./batch.js";
import type { Registry } from "../registry/registry.js";
import { type Inspection, Inspector, type Task } from "../checking/inspector.js";
import type { RunOptions } from "../options.js";
import { Pace, threadsFor } from "./pace.js";

const WORKER_FILE = new URL("./worker.js", import.meta.url);
const MAIN_THREAD = 1;

/** Inspects files on this thread and, in long runs, on workers. This thread never waits for a worker that was not asked for to start. */
export class Pool {
  private readonly workers = new Map<number, Worker>();
  private readonly workerNotices = new Set<string>();
  private threads = 1;
  private receive: (results: Results) => void = () => {};
  private wake: () => void = () => {};
  inspector!: Inspector;

  private constructor(
    private readonly workspace: Workspace,
    private readonly registry: Registry,
    private readonly cwd: string,
    private readonly options: RunOptions,
  ) {}

  static async start(workspace: Workspace, registry: Registry, cwd: string, options: RunOptions): Promise<Pool> {
    const pool = new Pool(workspace, registry, cwd, options);
    try {
      pool.growTo(options.jobs ?? 1);
      pool.inspector = await Inspector.create(workspace, registry, cwd);
    } catch (error) {
      pool.close();
      throw error;
    }
    return pool;
  }

  get notices(): string[] {
    return [...new Set([...this.inspector.notices, ...this.workerNotices])].sort();
  }

  /** Returns whether it started any worker. */
  private growTo(wanted: number): boolean {
    const threads = Math.min(wanted, this.workspace.targets.length);
    // A transform that was given as an object cannot cross to a thread, and only the bundle has a worker file.
    if (threads <= this.threads || this.registry.hasObjects || !fs.existsSync(WORKER_FILE)) return false;
    const setup = { workspace: describe(this.workspace), cwd: this.cwd, scripts: [...this.registry.scripts.values()] };
    while (this.threads < threads) this.addWorker(++this.threads, setup);
    return true;
  }

  private addWorker(thread: number, setup: WorkerSetup): void {
    const worker = new Worker(WORKER_FILE, { workerData: setup, execArgv: [] });
    this.workers.set(thread, worker);
    worker.on("message", ({ results, notices }: WorkerReply) => {
      for (const notice of notices) this.workerNotices.add(notice);
      this.receive(results);
    });
    worker.on("error", (error) =>
      this.workerNotices.add(`A worker thread failed, and the main thread did its work: ${String(error)}`),
    );
    worker.on("exit", () => {
      this.workers.delete(thread);
      this.wake();
    });
  }

  /** The results are in the order of the tasks. `texts` are all that differ from the workspace's. */
  async inspect(tasks: readonly Task[], texts: ReadonlyMap<string, string>): Promise<Inspection[]> {
    const inspections = new Array<Inspection>(tasks.length);
    const batch = { tasks, texts, owners: new Int32Array(new SharedArrayBuffer(4 * tasks.length)) };
    const pace = new Pace(tasks.length);
    let done = 0;
    this.receive = (results) => {
      for (const [index, inspection] of results) inspections[index] = inspection;
      done += results.length;
      this.options.onProgress?.({ done, total: tasks.length });
      if (
        this.options.jobs === undefined &&
        this.threads === 1 &&
        this.growTo(threadsFor(pace.secondsLeft(done), os.availableParallelism()))
      )
        this.share(batch);
      this.wake();
    };
    this.share(batch);
    this.inspector.useTexts(texts);
    await workThrough(batch, { thread: MAIN_THREAD, first: 0 }, this.inspector, this.receive);
    while (done < tasks.length) {
      const orphan = batch.owners.findIndex((owner, index) => !inspections[index] && !this.workers.has(owner));
      if (orphan >= 0) this.receive([[orphan, this.inspector.inspect(tasks[orphan]!)]]);
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return inspections;
  }

  private share(batch: Batch): void {
    const helpers = [...this.workers].slice(0, Math.max(0, batch.tasks.length - 1));
    helpers.forEach(([thread, worker], index) => {
      const first = Math.floor(((index + 1) * batch.tasks.length) / (helpers.length + 1));
      // Threads that were asked for by number all take part, however small the run.
      if (this.options.jobs !== undefined) batch.owners[first] = thread;
      worker.postMessage({ batch, shift: { thread, first } });
    });
  }

  close(): void {
    for (const worker of this.workers.values()) void worker.terminate();
  }
}
