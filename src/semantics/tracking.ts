import type { Condition } from "../syntax/conditions.js";

/** The `#if` conditions that the answers now being worked out depend on. */
const log: Condition[] = [];
let listeners = 0;

/** Says that the answer at hand could differ under other `#if` symbols. */
export function dependOn(conditions: readonly Condition[] | undefined): void {
  if (conditions && listeners > 0) for (const condition of conditions) log.push(condition);
}

/** Runs `work`, and tells which conditions its answers depended on. */
export function tracked<T>(work: () => T): { value: T; conditions: Condition[] | undefined } {
  const mark = log.length;
  listeners++;
  try {
    const value = work();
    return { value, conditions: log.length > mark ? [...new Set(log.slice(mark))] : undefined };
  } finally {
    listeners--;
    log.length = mark;
  }
}

/** An answer that is worked out once, and that names its conditions each time it is used. */
export class Lazy<T> {
  private isStarted = false;
  private conditions: readonly Condition[] | undefined = undefined;

  /** `value` is the answer to a question that leads back to itself. */
  constructor(
    private readonly compute: () => T,
    private value: T,
  ) {}

  get(): T {
    if (!this.isStarted) {
      this.isStarted = true;
      try {
        ({ value: this.value, conditions: this.conditions } = tracked(this.compute));
      } catch (error) {
        this.isStarted = false;
        throw error;
      }
    }
    dependOn(this.conditions);
    return this.value;
  }
}

export class LazyMap<K, V> {
  private readonly answers = new Map<K, Lazy<V>>();

  constructor(
    private readonly compute: (key: K) => V,
    private readonly onCycle: V,
  ) {}

  get(key: K): V {
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = new Lazy(() => this.compute(key), this.onCycle)));
    return answer.get();
  }
}
