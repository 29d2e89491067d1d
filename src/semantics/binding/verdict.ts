/** An answer in three-valued logic: `maybe` is for a question that turns on a type that cannot be resolved. */
export const Verdict = { no: 0, maybe: 1, yes: 2 } as const;
export type Verdict = (typeof Verdict)[keyof typeof Verdict];

export function verdictOf(holds: boolean): Verdict {
  return holds ? Verdict.yes : Verdict.no;
}

/** Three-valued "and". */
export function both(first: Verdict, second: Verdict): Verdict {
  return first < second ? first : second;
}

/** Three-valued "or". */
export function either(first: Verdict, second: Verdict): Verdict {
  return first > second ? first : second;
}

/** Three-valued `every`. Stops at the first `no`. */
export function all<T>(items: Iterable<T>, test: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = Verdict.yes;
  let index = 0;
  for (const item of items) {
    verdict = both(verdict, test(item, index));
    if (verdict === Verdict.no) break;
    index++;
  }
  return verdict;
}
