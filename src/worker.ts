import { parentPort, workerData } from "node:worker_threads";
import { sourceSetFrom } from "./workspace/workspace.js";
import { type Batch, type Shift, type WorkerReply, type WorkerSetup, workThrough } from "./engine/workers/batch.js";
import { Registry } from "./engine/registry/registry.js";
import { Inspector } from "./engine/checking/inspector.js";

const { workspace, cwd, scripts } = workerData as WorkerSetup;
const port = parentPort!;

// What a script logs must not end up in the diff.
console.log = console.info = console.debug = console.error;

const inspector = await Inspector.create(sourceSetFrom(workspace), await Registry.load(scripts, cwd), cwd);
let previous = Promise.resolve();

port.on("message", ({ batch, shift }: { batch: Batch; shift: Shift }) => {
  previous = previous.then(() => {
    inspector.useTexts(batch.texts);
    return workThrough(batch, shift, inspector, (results) =>
      port.postMessage({ results, notices: inspector.notices } satisfies WorkerReply),
    );
  });
});
