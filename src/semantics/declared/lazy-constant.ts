// Constants may name each other in a chain of any length and in any order, which plain recursion cannot follow. So an
// evaluation that gets too deep is unwound, and taken up again once the constant that it had come to is known.
import { Lazy } from "../tracking.js";

const MAX_RECURSIVE_DEPTH = 32;

/** How many evaluations are under way, one inside the other. */
let depth = 0;

/** Unwinds the stack to the outermost evaluation. */
class Postponement extends Error {
  constructor(readonly constant: LazyConstant<unknown>) {
    super("a constant has to be evaluated first");
  }
}

/** The value of an enum member or a `const`. Undefined for one that depends on itself. */
export class LazyConstant<T> {
  private readonly value: Lazy<T | undefined>;
  private state: "new" | "waiting" | "known" = "new";

  constructor(compute: () => T | undefined) {
    this.value = new Lazy(compute, undefined);
  }

  get(): T | undefined {
    if (this.state === "known") return this.value.get();
    if (this.state === "waiting") return undefined;
    if (depth >= MAX_RECURSIVE_DEPTH) throw new Postponement(this);
    if (depth > 0) return this.evaluate();
    this.evaluateWithPostponed();
    return this.value.get();
  }

  private evaluate(): T | undefined {
    this.state = "waiting";
    depth++;
    try {
      const value = this.value.get();
      this.state = "known";
      return value;
    } catch (error) {
      this.state = "new";
      throw error;
    } finally {
      depth--;
    }
  }

  private evaluateWithPostponed(): void {
    const pending: LazyConstant<unknown>[] = [this];
    for (let next = pending.pop(); next; next = pending.pop()) {
      try {
        next.evaluate();
      } catch (error) {
        if (!(error instanceof Postponement)) {
          for (const constant of pending) constant.state = "new";
          throw error;
        }
        next.state = "waiting";
        pending.push(next, error.constant);
      }
    }
  }
}
