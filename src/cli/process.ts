import v8 from "node:v8";
import manifest from "../../package.json" with { type: "json" };
import { colorsFor } from "../report/terminal.js";

export const { version } = manifest;

export const EXIT = { ran: 0, found: 1, failed: 2, interrupted: 130 };

const SHORT_RUN_MILLISECONDS = 3000;

export const outputColors = colorsFor(process.stdout);
export const errorColors = colorsFor(process.stderr);

/** A reader that has gone, as `head` does, is no error. Any other failure to print is. */
export function guardStreams(): void {
  let hasFailed = false;
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "EPIPE" || hasFailed) return;
      hasFailed = true;
      process.once("exit", () => (process.exitCode = EXIT.failed));
      if (stream === process.stdout) process.stderr.write(`error: The output could not be written: ${error.message}\n`);
    });
  }
  // What a script logs must not end up in the diff.
  console.log = console.info = console.debug = console.error;
}

export function tuneV8(): void {
  // A run lasts seconds. In that time the optimizing compiler, left as it is, takes more from the cores than it gives back.
  v8.setFlagsFromString("--no-turbo-inlining");
  // Left alone, the heap grows to four times what is in use before it is swept. A long run has a large heap, and time to sweep more often.
  v8.setFlagsFromString("--heap-growing-percent=100");
  setTimeout(() => v8.setFlagsFromString("--heap-growing-percent=20"), SHORT_RUN_MILLISECONDS).unref();
  // Later versions of V8 have no such flag, and would print a complaint.
  if (process.versions.v8.startsWith("11.3.")) v8.setFlagsFromString("--interrupt-budget=500000");
}
