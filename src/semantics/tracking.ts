import type { Condition } from "../syntax/conditions.js";

/** The `#if` conditions that the answers now being worked out depend on. */
const log: Condition[] = [];
let listeners = 0;

/** Says that the answer at hand could differ under other `#if` symbols. */
export function dependOn(conditions: readonly Condition[] | undefined): void {
  if (conditions && listeners > 0) for (const condition of conditions) log.push(condition);
}

/** Starts to listen. Returns what `conditionsSince` and `stopListening` take. */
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

class Answer<K, T> {
  private isStarted = false;
  private conditions: readonly Condition[] | undefined = undefined;

  /** `value` is the answer to a question that leads back to itself. */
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

/** An answer that is worked out once, and that names its conditions each time it is used. */
export class Lazy<T> extends Answer<void, T> {}

export class LazyMap<K, V> {
  private answers: Map<K, Answer<K, V>> | undefined;

  constructor(
    private readonly compute: (key: K) => V,
    private readonly onCycle: V,
  ) {}

  get(key: K): V {
    let answer = (this.answers ??= new Map()).get(key);
    if (!answer) this.answers.set(key, (answer = new Answer(this.compute, this.onCycle)));
    return answer.get(key);
  }
}
