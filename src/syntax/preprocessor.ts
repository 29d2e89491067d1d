import { obtain } from "../collections.js";
import { parseCondition } from "./condition-parser.js";
import { ALWAYS, and, type Condition, type Defines, holds, NEVER, not, or } from "./conditions.js";
import { LimitExceeded, MalformedSource } from "./malformed.js";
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

const MAX_NESTED_CHAINS = 200;
/** A branch's condition takes in those of the branches around it and before it, and of any `#define` that it meets. */
const MAX_TERMS = 500;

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

  /** Equal conditions are one object, so that what is worked out for one branch serves its twins. */
  private readonly conditionsByText = new Map<string, Condition>();
  private readonly termCounts = new Map<Condition, number>();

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
        this.redefine(directive, or(this.current, this.meaningOf(argument)));
        break;
      case "undef":
        this.redefine(directive, and(not(this.current), this.meaningOf(argument)));
        break;
      case "if":
        if (this.chains.length === MAX_NESTED_CHAINS) {
          throw this.refusal(`#if is nested deeper than the limit of ${MAX_NESTED_CHAINS} levels`, start);
        }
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

  private redefine(directive: Directive, meaning: Condition): void {
    this.checkSize(this.termsIn(meaning), directive);
    this.redefined.set(directive.argument, meaning);
    this.conditionsByText.clear();
  }

  private checkSize(terms: number, { name, start }: Directive): void {
    if (terms <= MAX_TERMS) return;
    const subject = `the condition of this #${name}, with those that it follows and lies in,`;
    throw this.refusal(`${subject} has more than the limit of ${MAX_TERMS} terms`, start);
  }

  /** No choice of symbols gets past such a limit, so the branches are dropped, and none is tried. */
  private refusal(message: string, offset: number): LimitExceeded {
    this.branches.length = 0;
    return new LimitExceeded(message, offset);
  }

  private termsIn(condition: Condition): number {
    if (condition.kind === "symbol" || condition.kind === "constant") return 1;
    if (condition.kind === "not") return this.termsIn(condition.operand);
    return obtain(this.termCounts, condition, () => this.termsIn(condition.left) + this.termsIn(condition.right));
  }

  private meaningOf(name: string): Condition {
    return this.redefined.get(name) ?? { kind: "symbol", name };
  }

  private conditionOf(directive: Directive): Condition {
    const { name, argument, start } = directive;
    if (name === "else") return ALWAYS;
    // The parser recurses, so the text is measured first.
    this.checkSize(argument.match(/[\p{L}\p{N}_]+|[(!]/gu)?.length ?? 0, directive);
    const condition =
      this.conditionsByText.get(argument) ?? parseCondition(argument, (symbol) => this.meaningOf(symbol));
    if (!condition) throw new MalformedSource(`#${name} has an invalid condition`, start);
    this.conditionsByText.set(argument, condition);
    return condition;
  }

  private openBranch(directive: Directive, outer: Condition, taken: Condition): void {
    const own = this.conditionOf(directive);
    const branch = { start: directive.start, end: directive.end, condition: and(outer, and(not(taken), own)) };
    this.checkSize(this.termsIn(branch.condition), directive);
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
