import { ALWAYS, and, type Condition, type Defines, holds, NEVER, not, or, parseCondition } from "./conditions.js";
import { MalformedSource } from "./malformed.js";
import type { Span } from "./span.js";

/** A line such as `#pragma warning disable CA1069`, whose name is `pragma`. */
export interface Directive extends Span {
  readonly name: string;
  readonly argument: string;
}

/** The text from an `#if`, `#elif` or `#else` to the next of its chain, with all that must hold to compile it. */
export interface Branch extends Span {
  readonly condition: Condition;
}

interface Chain {
  outer: Condition;
  taken: Condition;
  branch: { start: number; end: number; condition: Condition };
}

/** Follows a file's directives, for one choice of symbols. */
export class Preprocessor {
  readonly directives: Directive[] = [];
  /** In the order of their starts. */
  readonly branches: Branch[] = [];
  private readonly chains: Chain[] = [];
  private readonly redefined = new Map<string, Condition>();

  constructor(private readonly defines: Defines) {}

  private get current(): Condition {
    return this.chains.at(-1)?.branch.condition ?? ALWAYS;
  }

  get isActive(): boolean {
    return holds(this.current, this.defines);
  }

  read(line: string, start: number): void {
    const [, name = "", rest = ""] = /^#\s*(\w*)(.*)$/s.exec(line) ?? [];
    const directive = { name, argument: rest.replace(/\/\/.*$/s, "").trim(), start, end: start + line.length };
    this.directives.push(directive);
    const symbol = directive.argument;
    if (name === "define") this.redefined.set(symbol, or(this.current, this.meaningOf(symbol)));
    else if (name === "undef") this.redefined.set(symbol, and(not(this.current), this.meaningOf(symbol)));
    else if (name === "if") this.open(directive, this.current, NEVER);
    else if (name === "elif" || name === "else" || name === "endif") this.continueChain(directive);
  }

  finish(): void {
    const unclosed = this.chains.at(-1);
    if (unclosed) throw new MalformedSource("#if has no #endif", unclosed.branch.start);
  }

  private meaningOf(name: string): Condition {
    return this.redefined.get(name) ?? { kind: "symbol", name };
  }

  private continueChain(directive: Directive): void {
    const chain = this.chains.pop();
    if (!chain) throw new MalformedSource(`#${directive.name} has no #if`, directive.start);
    chain.branch.end = directive.start;
    if (directive.name !== "endif") this.open(directive, chain.outer, chain.taken);
  }

  private open(directive: Directive, outer: Condition, taken: Condition): void {
    const own =
      directive.name === "else" ? ALWAYS : parseCondition(directive.argument, (symbol) => this.meaningOf(symbol));
    if (!own) throw new MalformedSource(`#${directive.name} has an invalid condition`, directive.start);
    const branch = { start: directive.start, end: directive.end, condition: and(outer, and(not(taken), own)) };
    this.branches.push(branch);
    this.chains.push({ outer, taken: or(taken, own), branch });
  }
}
