import v8 from "node:v8";
import manifest from "../../package.json" with { type: "json" };
import { colorsFor } from "../report/terminal.js";

export const { version } = manifest;

export const EXIT = { ran: 0, found: 1, failed: 2, interrupted: 130 };

const SHORT_RUN_MILLISECONDS = 3000;

export const outputColors = colorsFor(process.stdout);
export const errorColors = colorsFor(process.stderr);

/** Makes a failure to print fail the run, unless the reader has merely closed the pipe, as `head` does. */
export function guardStreams(): void {
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE" || hasFailed) return;
      hasFailed = true;
      process.once("exit", () => {
        process.exitCode = EXIT.failed;
      });
      if (stream === process.stdout) process.stderr.write(`error: The output could not be written: ${error.message}\n`);
    });
  }
  // What a script logs must not end up in the diff.
  for (const method of ["log", "info", "debug"] as const) console[method] = console.error;
}

/** V8's defaults suit a server. A run of a few seconds is faster and smaller with these. */
export function tuneV8(): void {
  // In so short a time, inlining costs the optimizing compiler more than it saves.
  v8.setFlagsFromString("--no-turbo-inlining");
  // By default the heap may grow fourfold between collections. A long run has a large heap, and collects sooner still.
  v8.setFlagsFromString("--heap-growing-percent=100");
  setTimeout(() => v8.setFlagsFromString("--heap-growing-percent=20"), SHORT_RUN_MILLISECONDS).unref();
  // Optimizes only the hottest functions. Later versions of V8 have no such flag, and would print a complaint.
  if (process.versions.v8.startsWith("11.3.")) v8.setFlagsFromString("--interrupt-budget=500000");
}
