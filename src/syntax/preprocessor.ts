import { parseCondition } from "./condition-parser.js";
import { ALWAYS, and, type Condition, type Defines, holds, NEVER, not, or } from "./conditions.js";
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

/** An `#if` whose `#endif` has not been met yet. */
interface Chain {
  /** What must hold for the code around the chain. */
  readonly outer: Condition;
  /** Holds if any of its branches so far is selected. */
  readonly taken: Condition;
  /** Its latest branch, which the chain's next directive ends. */
  readonly branch: { start: number; end: number; condition: Condition };
}

function parseDirective(line: string, start: number): Directive {
  const [, name = "", rest = ""] = /^#\s*(\w*)(.*)$/s.exec(line) ?? [];
  const withoutComment = rest.replace(/\/\/.*$/s, "");
  return { name, argument: withoutComment.trim(), start, end: start + line.length };
}

/** Follows a file's directives, for one choice of symbols. */
export class Preprocessor {
  readonly directives: Directive[] = [];
  /** In the order of their starts. */
  readonly branches: Branch[] = [];
  private readonly chains: Chain[] = [];
  /** For each symbol that a `#define` or `#undef` has named, the condition under which it is now defined. */
  private readonly redefined = new Map<string, Condition>();

  constructor(private readonly defines: Defines) {}

  /** What must hold for the text after the last directive to be compiled. */
  private get current(): Condition {
    return this.chains.at(-1)?.branch.condition ?? ALWAYS;
  }

  /** Whether the text after the last directive is compiled. */
  get isActive(): boolean {
    return holds(this.current, this.defines);
  }

  read(line: string, start: number): void {
    const directive = parseDirective(line, start);
    this.directives.push(directive);
    const { name, argument } = directive;
    switch (name) {
      case "define":
        this.redefined.set(argument, or(this.current, this.meaningOf(argument)));
        break;
      case "undef":
        this.redefined.set(argument, and(not(this.current), this.meaningOf(argument)));
        break;
      case "if":
        this.openBranch(directive, this.current, NEVER);
        break;
      case "elif":
      case "else": {
        const { outer, taken } = this.closeBranch(directive);
        this.openBranch(directive, outer, taken);
        break;
      }
      case "endif":
        this.closeBranch(directive);
        break;
    }
  }

  finish(): void {
    const unclosed = this.chains.at(-1);
    if (unclosed) throw new MalformedSource("#if has no #endif", unclosed.branch.start);
  }

  private meaningOf(name: string): Condition {
    return this.redefined.get(name) ?? { kind: "symbol", name };
  }

  private conditionOf({ name, argument, start }: Directive): Condition {
    if (name === "else") return ALWAYS;
    const condition = parseCondition(argument, (symbol) => this.meaningOf(symbol));
    if (!condition) throw new MalformedSource(`#${name} has an invalid condition`, start);
    return condition;
  }

  private openBranch(directive: Directive, outer: Condition, taken: Condition): void {
    const own = this.conditionOf(directive);
    const branch = { start: directive.start, end: directive.end, condition: and(outer, and(not(taken), own)) };
    this.branches.push(branch);
    this.chains.push({ outer, taken: or(taken, own), branch });
  }

  private closeBranch(directive: Directive): Chain {
    const chain = this.chains.pop();
    if (!chain) throw new MalformedSource(`#${directive.name} has no #if`, directive.start);
    chain.branch.end = directive.start;
    return chain;
  }
}
