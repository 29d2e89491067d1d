// Tracks the `#if` conditions that an answer depends on, so that the engine knows which other symbols to try.
// A cached answer reports its conditions on every use, as if it had been worked out again.
import type { Condition } from "../syntax/conditions.js";

/** The `#if` conditions that the answers now being worked out depend on. */
const log: Condition[] = [];
/** How many computations are listening. With none, nothing is logged. */
let listeners = 0;

/** Records that the answer at hand could differ under other `#if` symbols. */
export function dependOn(conditions: readonly Condition[] | undefined): void {
  if (!conditions || listeners === 0) return;
  for (const condition of conditions) log.push(condition);
}

/** Starts to listen. Returns a mark: the position in the log at which the new conditions start. */
function listen(): number {
  listeners++;
  return log.length;
}

function conditionsSince(mark: number): Condition[] | undefined {
  return log.length > mark ? [...new Set(log.slice(mark))] : undefined;
}

function stopListening(mark: number): void {
  listeners--;
  if (log.length > mark) log.length = mark;
}

/** Runs `work`, and tells which conditions its answers depended on. */
export function tracked<T>(work: () => T): { value: T; conditions: Condition[] | undefined } {
  const mark = listen();
  try {
    return { value: work(), conditions: conditionsSince(mark) };
  } finally {
    stopListening(mark);
  }
}

/** A cached result, with the conditions that it depends on. */
class Answer<K, T> {
  private isStarted = false;
  private conditions: readonly Condition[] | undefined = undefined;

  /** The first `value` is the answer to a question that leads back to itself, as `const int A = A;` does. */
  constructor(
    private readonly compute: (key: K) => T,
    private value: T,
  ) {}

  get(key: K): T {
    if (!this.isStarted) this.workOut(key);
    if (this.conditions) dependOn(this.conditions);
    return this.value;
  }

  private workOut(key: K): void {
    this.isStarted = true;
    const mark = listen();
    try {
      this.value = this.compute(key);
      this.conditions = conditionsSince(mark);
    } catch (error) {
      this.isStarted = false;
      throw error;
    } finally {
      stopListening(mark);
    }
  }
}

/** An answer that is worked out once, and that reports its conditions each time it is used. */
export class Lazy<T> extends Answer<void, T> {}

/** A `Lazy` for each key. */
export class LazyMap<K, V> {
  private answers: Map<K, Answer<K, V>> | undefined;

  constructor(
    private readonly compute: (key: K) => V,
    private readonly onCycle: V,
  ) {}

  get(key: K): V {
    this.answers ??= new Map();
    let answer = this.answers.get(key);
    if (!answer) {
      answer = new Answer(this.compute, this.onCycle);
      this.answers.set(key, answer);
    }
    return answer.get(key);
  }
}
