import { Char } from "./chars.js";
import { MAX_NESTING, tooDeep } from "./malformed.js";

/** Pairs the brackets of a file as they are met, and remembers the pairs of braces. */
export class BracketMatcher {
  /** The offset of each `{`, in order. */
  readonly braceOpens: number[] = [];
  /** The offset of the `}` for each of `braceOpens`. */
  readonly braceCloses: number[] = [];
  /** The offsets of the brackets of any kind that are still open. */
  private readonly unclosed: number[] = [];
  /** The indexes in `braceOpens` of the braces that are still open. */
  private readonly unclosedBraces: number[] = [];

  constructor(
    private readonly text: string,
    private readonly reportFault: (message: string, offset: number) => void,
  ) {}

  get depth(): number {
    return this.unclosed.length;
  }

  open(at: number, opener: Char): void {
    this.unclosed.push(at);
    if (this.depth > MAX_NESTING) throw tooDeep(at);
    if (opener !== Char.OpenBrace) return;
    this.unclosedBraces.push(this.braceOpens.length);
    this.braceOpens.push(at);
    this.braceCloses.push(at);
  }

  /** `opener` is the bracket that the one at `at` should close. */
  close(at: number, opener: Char): void {
    const open = this.unclosed.pop();
    if (open === undefined) {
      this.reportFault(`'${this.text[at]}' closes nothing`, at);
    } else if (this.text.charCodeAt(open) !== opener) {
      this.reportUnclosed(open);
    } else if (opener === Char.OpenBrace) {
      const index = this.unclosedBraces.pop() ?? 0;
      this.braceCloses[index] = at;
    }
  }

  finish(): void {
    const open = this.unclosed.at(-1);
    if (open !== undefined) this.reportUnclosed(open);
  }

  private reportUnclosed(open: number): void {
    this.reportFault(`'${this.text[open]}' is never closed`, open);
  }
}
