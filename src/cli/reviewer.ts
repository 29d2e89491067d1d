import readline from "node:readline";
import { type Finding, UsageError } from "../index.js";
import { paintDiff } from "../report/diff.js";
import { formatHeadline } from "../report/findings.js";
import { errorColors, EXIT } from "./process.js";

type Answer = "yes" | "no" | "all" | "quit";

const ANSWERS_BY_KEY: ReadonlyMap<string, Answer> = new Map([
  ["y", "yes"],
  ["n", "no"],
  ["a", "all"],
  ["q", "quit"],
]);

/** Asks about each fix at the terminal, one key an answer. */
export class Reviewer {
  private readonly acceptedTransforms = new Set<string>();
  private readonly typedAhead: Answer[] = [];
  /** Settles the question that is waiting for a key, if one is. */
  private settle: ((answer: Answer) => void) | undefined;
  private isListening = false;
  private hasQuit = false;

  constructor() {
    if (!process.stdin.isTTY) {
      throw new UsageError("--interactive needs a terminal.", "Review the diff, and apply it with --write.");
    }
  }

  async review(proposal: { finding: Finding; readonly diff: string }): Promise<boolean> {
    const { transform } = proposal.finding;
    if (this.acceptedTransforms.has(transform)) return true;
    if (this.hasQuit) return false;
    if (!this.isListening) this.listen();

    const headline = formatHeadline(proposal.finding, errorColors);
    process.stderr.write(`\n${headline}\n${paintDiff(proposal.diff, errorColors)}`);
    process.stderr.write(errorColors.bold(`Apply? [y]es, [n]o, [a]ll of ${transform}, [q]uit: `));
    const answer = this.typedAhead.shift() ?? (await this.nextAnswer());
    process.stderr.write(`${answer}\n`);

    if (answer === "all") this.acceptedTransforms.add(transform);
    this.hasQuit = answer === "quit";
    return answer === "yes" || answer === "all";
  }

  private nextAnswer(): Promise<Answer> {
    return new Promise((resolve) => {
      this.settle = resolve;
    });
  }

  private listen(): void {
    this.isListening = true;
    readline.emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true);
    process.stdin.on("end", () => this.interrupt());
    process.stdin.on("keypress", (_text: string, key: readline.Key) => this.onKey(key));
  }

  private onKey({ name = "", ctrl }: readline.Key): void {
    if (ctrl && (name === "c" || name === "d")) this.interrupt();
    const answer = ctrl ? undefined : ANSWERS_BY_KEY.get(name);
    if (answer === undefined) return;
    if (this.settle) this.settle(answer);
    else this.typedAhead.push(answer);
    this.settle = undefined;
  }

  private interrupt(): never {
    process.stderr.write("\nInterrupted. Nothing was written.\n");
    process.exit(EXIT.interrupted);
  }

  close(): void {
    if (process.stdin.isRaw) process.stdin.setRawMode(false).pause();
  }
}
