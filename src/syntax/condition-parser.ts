import { ALWAYS, and, type Condition, NEVER, not, or } from "./conditions.js";

const TOKEN = /&&|\|\||[=!]=|[\p{L}\p{N}_]+|\S/gu;
const SYMBOL = /^[\p{L}\p{N}_]/u;

/** What a symbol stands for at some place, given the `#define` and `#undef` lines before it. */
type SymbolMeaning = (symbol: string) => Condition;

/** Parses the text after `#if` or `#elif`. Undefined where it is no condition. */
export function parseCondition(text: string, meaningOf: SymbolMeaning): Condition | undefined {
  return new ConditionParser(text.match(TOKEN) ?? [], meaningOf).parse();
}

function equal(left: Condition, right: Condition): Condition {
  return or(and(left, right), and(not(left), not(right)));
}

/** Recursive descent, with a method for each level of precedence. */
class ConditionParser {
  private position = 0;
  private isValid = true;

  constructor(
    private readonly tokens: readonly string[],
    private readonly meaningOf: SymbolMeaning,
  ) {}

  parse(): Condition | undefined {
    const condition = this.disjunction();
    return this.isValid && this.position === this.tokens.length ? condition : undefined;
  }

  private accept(token: string): boolean {
    if (this.tokens[this.position] !== token) return false;
    this.position++;
    return true;
  }

  private disjunction(): Condition {
    let left = this.conjunction();
    while (this.accept("||")) left = or(left, this.conjunction());
    return left;
  }

  private conjunction(): Condition {
    let left = this.equality();
    while (this.accept("&&")) left = and(left, this.equality());
    return left;
  }

  private equality(): Condition {
    let left = this.primary();
    for (;;) {
      if (this.accept("==")) left = equal(left, this.primary());
      else if (this.accept("!=")) left = equal(left, not(this.primary()));
      else return left;
    }
  }

  private primary(): Condition {
    if (this.accept("!")) return not(this.primary());
    if (this.accept("true")) return ALWAYS;
    if (this.accept("false")) return NEVER;
    if (this.accept("(")) {
      const inner = this.disjunction();
      if (!this.accept(")")) this.isValid = false;
      return inner;
    }
    const symbol = this.tokens[this.position] ?? "";
    this.position++;
    if (!SYMBOL.test(symbol)) this.isValid = false;
    return this.meaningOf(symbol);
  }
}
