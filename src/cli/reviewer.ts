import readline from "node:readline";
import { type Finding, UsageError } from "../index.js";
import { paintDiff } from "../report/diff.js";
import { formatHeadline } from "../report/findings.js";
import { errorColors, EXIT } from "./process.js";

const ANSWERS: Record<string, string> = { y: "yes", n: "no", a: "all", q: "quit" };

/** Asks about each fix at the terminal, one key an answer. */
export class Reviewer {
  private readonly acceptedTransforms = new Set<string>();
  /** Typed and not yet used. */
  private readonly answers: string[] = [];
  private wake: (() => void) | undefined;
  private hasQuit = false;

  constructor() {
    if (!process.stdin.isTTY)
      throw new UsageError("--interactive needs a terminal.", "Review the diff, and apply it with --write.");
  }

  async review(proposal: { finding: Finding; readonly diff: string }): Promise<boolean> {
    const { transform } = proposal.finding;
    if (this.acceptedTransforms.has(transform)) return true;
    if (this.hasQuit) return false;
    if (!this.wake) this.listen();
    process.stderr.write(
      `\n${formatHeadline(proposal.finding, errorColors)}\n${paintDiff(proposal.diff, errorColors)}`,
    );
    process.stderr.write(errorColors.bold(`Apply? [y]es, [n]o, [a]ll of ${transform}, [q]uit: `));
    while (this.answers.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    const answer = this.answers.shift();
    process.stderr.write(`${answer}\n`);
    if (answer === "all") this.acceptedTransforms.add(transform);
    this.hasQuit = answer === "quit";
    return answer === "yes" || answer === "all";
  }

  private listen(): void {
    readline.emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true);
    process.stdin.on("end", () => this.interrupt());
    process.stdin.on("keypress", (_text: string, { name = "", ctrl }: readline.Key) => {
      if (ctrl && (name === "c" || name === "d")) this.interrupt();
      if (!ctrl && Object.hasOwn(ANSWERS, name)) this.answers.push(ANSWERS[name]!);
      this.wake?.();
    });
  }

  private interrupt(): never {
    process.stderr.write("\nInterrupted. Nothing was written.\n");
    process.exit(EXIT.interrupted);
  }

  close(): void {
    if (process.stdin.isRaw) process.stdin.setRawMode(false).pause();
  }
}
