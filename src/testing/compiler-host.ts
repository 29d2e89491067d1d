import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import readline from "node:readline";
import { REPLY_MARK } from "./host-source.js";
import { requireSdk } from "./sdk.js";

/** These two mirror the records in `HOST_SOURCE`. */
export interface Request {
  /** A source with no text is read from its path. */
  sources: readonly { path: string; text?: string }[];
  languageVersion: string;
  defines: readonly string[];
  framework: readonly string[];
  references: readonly string[];
  run: boolean;
  timeoutMs: number;
}

export interface Reply {
  errors: string[];
  warnings: string[];
  output: string | null;
  /** The host is exiting. */
  isLast: boolean;
}

/** A compiler process that serves one request at a time, and never keeps Node alive while idle. */
export class CompilerHost {
  isAlive = true;
  private readonly child: ChildProcessWithoutNullStreams;
  private pending: { resolve(reply: Reply): void; reject(error: Error): void } | undefined;
  private stderr = "";

  constructor(program: string) {
    this.child = spawn(requireSdk().command, [program], { env: { ...process.env, DOTNET_EnableDiagnostics: "0" } });
    readline.createInterface({ input: this.child.stdout }).on("line", (line) => this.onLine(line));
    this.child.stderr.on("data", (chunk: Buffer) => {
      this.stderr += chunk.toString();
    });
    // A write to a dead host is reported by `close`.
    this.child.stdin.on("error", () => {});
    this.child.on("error", (error) => this.fail(error));
    this.child.on("close", (code, signal) => this.onClose(signal ?? `exit code ${code}`));
  }

  async ask(request: Request): Promise<Reply> {
    this.stderr = "";
    for (const handle of this.handles()) handle.ref();
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.pending = { resolve, reject };
        this.child.stdin.write(`${JSON.stringify(request)}\n`);
      });
    } finally {
      for (const handle of this.handles()) handle.unref();
    }
  }

  /** All that would keep Node alive. */
  private handles(): { ref(): void; unref(): void }[] {
    const { child } = this;
    return [child, child.stdin as Socket, child.stdout as Socket, child.stderr as Socket];
  }

  private onLine(line: string): void {
    const mark = line.indexOf(REPLY_MARK);
    if (mark >= 0) this.answer(JSON.parse(line.slice(mark + REPLY_MARK.length)) as Reply);
  }

  /** Nothing in .NET can catch a stack overflow. Any other death is the host's fault, and no output of the program. */
  private onClose(cause: string): void {
    if (this.stderr.startsWith("Stack overflow")) {
      this.answer({ errors: [], warnings: [], output: "Crashed: stack overflow\n", isLast: true });
    } else {
      this.fail(new Error(`The C# compiler host ended with ${cause}.\n${this.stderr}`));
    }
  }

  private answer(reply: Reply): void {
    if (reply.isLast) this.isAlive = false;
    this.pending?.resolve(reply);
  }

  private fail(error: Error): void {
    this.isAlive = false;
    this.pending?.reject(error);
  }
}
