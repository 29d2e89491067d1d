import path from "node:path";
import { CompilerHost, type Request } from "./compiler-host.js";
import { HOST_SOURCE } from "./host-source.js";
import { buildRoslynTool, type CompileOptions, isPathList, requireSdk, type Sources } from "./sdk.js";

export { compileAssembly, findSdk, type CompileOptions, type Sdk, type Sources } from "./sdk.js";

export interface ProgramOptions extends CompileOptions {
  /** False to compile only. */
  run?: boolean;
  /** How long the program may run; 10 seconds by default. */
  timeoutMs?: number;
}

export interface ProgramResult {
  /** The compiler's errors, such as `A.cs(1,9): error CS0103: …`. Empty if it compiled. */
  errors: string[];
  /** Its warnings, in the same form, with nullable reference types and documentation comments on. */
  warnings: string[];
  /**
   * What the program wrote to the console, under the invariant culture. A last line `Unhandled <exception type>`,
   * `Exit code <n>` or `Crashed: <cause>` follows if it ended so. It is just `Timed out` if the program did not end,
   * and undefined if it was not run.
   */
  output: string | undefined;
}

const DEFAULT_TIMEOUT_MS = 10_000;

let host: CompilerHost | undefined;
/** Settles once the host has served all the requests so far. */
let queue: Promise<unknown> = Promise.resolve();

/** Builds the compiler host unless it is cached, and returns its path. `compileAndRun` does so when it needs to. */
export function buildHost(): Promise<string> {
  return buildRoslynTool("host", { "Host.cs": HOST_SOURCE });
}

/** Compiles the sources in memory as one assembly, and runs it if it has an entry point. Calls may overlap. */
export async function compileAndRun(sources: Sources, options: ProgramOptions = {}): Promise<ProgramResult> {
  const request = requestFor(sources, options);
  const reply = queue.then(async () => {
    if (!host?.isAlive) host = new CompilerHost(await buildHost());
    return host.ask(request);
  });
  queue = reply.catch(() => {});
  const { errors, warnings, output } = await reply;
  return { errors, warnings, output: output ?? undefined };
}

function requestFor(sources: Sources, options: ProgramOptions): Request {
  return {
    sources: isPathList(sources)
      ? sources.map((file) => ({ path: path.resolve(file) }))
      : Object.entries(sources).map(([name, text]) => ({ path: name, text })),
    languageVersion: String(options.languageVersion ?? "latest"),
    defines: options.defines ?? [],
    framework: requireSdk().references,
    references: (options.references ?? []).map((file) => path.resolve(file)),
    run: options.run ?? true,
    timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  };
}
