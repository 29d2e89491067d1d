import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import type { Socket } from "node:net";
import path from "node:path";
import readline from "node:readline";
import { HOST_SOURCE, REPLY_MARK } from "./host-source.js";
import { buildRoslynTool, isPathList, requireSdk, type CompileOptions, type Sources } from "./sdk.js";

export { compileAssembly, findSdk, type CompileOptions, type Sdk, type Sources } from "./sdk.js";

export interface RunOptions extends CompileOptions {
  /** False to compile only. */
  run?: boolean;
  /** How long the program may run; 10 seconds by default. */
  timeoutMs?: number;
}

export interface RunResult {
  /** The compiler's errors, such as `A.cs(1,9): error CS0103: …`. Empty if it compiled. */
  errors: string[];
  /**
   * What the program wrote to the console, under the invariant culture, and then `Unhandled <exception type>`, `Exit code <n>`
   * or `Crashed: <cause>` if it ended so. Only `Timed out` if it did not end. Undefined if it was not run.
   */
  output: string | undefined;
}

interface Reply {
  errors: string[];
  output: string | null;
  /** The host is exiting. */
  isLast: boolean;
}

/** A compiler process that serves one request at a time, and never keeps Node alive while idle. */
class Host {
  private readonly child: ChildProcessWithoutNullStreams;
  private answer: ((reply: Reply | Error) => void) | undefined;
  private stderr = "";
  isAlive = true;

  constructor(program: string) {
    this.child = spawn(requireSdk().command, [program], { env: { ...process.env, DOTNET_EnableDiagnostics: "0" } });
    readline.createInterface({ input: this.child.stdout }).on("line", (line) => {
      const mark = line.indexOf(REPLY_MARK);
      if (mark >= 0) this.answer?.(JSON.parse(line.slice(mark + REPLY_MARK.length)) as Reply);
    });
    this.child.stderr.on("data", (chunk: Buffer) => (this.stderr += chunk.toString()));
    // A write to a dead host is reported by `close`.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.answer?.(error));
    this.child.on("close", (code, signal) => {
      this.isAlive = false;
      // Nothing in .NET can catch a stack overflow. Any other death is the host's fault, and must not pass for a program's output.
      if (this.stderr.startsWith("Stack overflow"))
        this.answer?.({ errors: [], output: "Crashed: stack overflow\n", isLast: true });
      else
        this.answer?.(new Error(`The C# compiler host ended with ${signal ?? `exit code ${code}`}.\n${this.stderr}`));
    });
  }

  async ask(request: object): Promise<Reply> {
    this.stderr = "";
    this.keepNodeAlive("ref");
    const reply = await new Promise<Reply | Error>((resolve) => {
      this.answer = resolve;
      this.child.stdin.write(`${JSON.stringify(request)}\n`);
    });
    this.keepNodeAlive("unref");
    if (reply instanceof Error || reply.isLast) this.isAlive = false;
    if (reply instanceof Error) throw reply;
    return reply;
  }

  private keepNodeAlive(method: "ref" | "unref"): void {
    this.child[method]();
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr]) (pipe as Socket)[method]();
  }
}

let host: Host | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Builds the compiler host unless it is cached, and returns its path. `compileAndRun` does so when it needs to. */
export function buildHost(): Promise<string> {
  return buildRoslynTool("host", { "Host.cs": HOST_SOURCE });
}

/** Compiles the sources in memory as one assembly, and runs it if it has an entry point. Calls may overlap. */
export async function compileAndRun(sources: Sources, options: RunOptions = {}): Promise<RunResult> {
  const request = {
    sources: isPathList(sources)
      ? sources.map((file) => ({ path: path.resolve(file) }))
      : Object.entries(sources).map(([name, text]) => ({ path: name, text })),
    languageVersion: String(options.languageVersion ?? "latest"),
    defines: options.defines ?? [],
    framework: requireSdk().references,
    references: (options.references ?? []).map((file) => path.resolve(file)),
    run: options.run ?? true,
    timeoutMs: options.timeoutMs ?? 10_000,
  };
  const reply = queue.then(async () => {
    if (!host?.isAlive) host = new Host(await buildHost());
    return host.ask(request);
  });
  queue = reply.catch(() => {});
  const { errors, output } = await reply;
  return { errors, output: output ?? undefined };
}
