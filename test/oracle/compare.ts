import type { Answers, EnumExpression, FileFacts, Span, TypedSpan } from "./types.js";

export interface ComparedFile {
  text: string;
  roslyn: FileFacts;
  ours: Answers;
}

export interface Sample {
  file: string;
  line: number;
  text: string;
  detail: string;
}

export interface Share {
  resolved: number;
  total: number;
}

export interface Comparison {
  /** Another type or constant than Roslyn's, or an enum where it has none. */
  wrong: Sample[];
  /** Enum-typed expressions, nullable ones aside. */
  all: Share;
  /** Those of `all` that are not a plain `Enum.Member`. */
  notPlain: Share;
  nullable: Share;
  /** Of the resolved expressions that are constant, those whose value we know. */
  constants: Share;
  members: Share;
  /** The unresolved expressions, by kind. */
  misses: Map<string, Sample[]>;
  missedConstants: Sample[];
  missedMembers: Sample[];
  /** Answers of ours for a span that is no value expression to Roslyn. */
  noCounterpart: Sample[];
  /** How many answers of ours Roslyn cannot judge, since it could not bind the expression. */
  unjudged: number;
}

/** The least shares that pass, in percent. */
export interface Thresholds {
  all: number;
  notPlain: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = { all: 98, notPlain: 95 };

export const percent = ({ resolved, total }: Share) => (total === 0 ? 100 : (100 * resolved) / total);

/** Judges our answers by Roslyn's. */
export function compare(files: Iterable<ComparedFile>): Comparison {
  const share = () => ({ resolved: 0, total: 0 });
  const result: Comparison = {
    wrong: [],
    all: share(),
    notPlain: share(),
    nullable: share(),
    constants: share(),
    members: share(),
    misses: new Map(),
    missedConstants: [],
    missedMembers: [],
    noCounterpart: [],
    unjudged: 0,
  };
  for (const file of files) {
    if (file.text.length !== file.roslyn.length) {
      result.wrong.push(
        sample(file, { start: 0, end: 0 }, `we decode ${file.text.length} characters, Roslyn ${file.roslyn.length}`),
      );
      continue;
    }
    compareOthers(file, compareEnumExpressions(file, result), result);
    compareMembers(file, result);
  }
  return result;
}

/** Why the comparison does not pass; empty if it does. */
export function failures(result: Comparison, thresholds = DEFAULT_THRESHOLDS): string[] {
  return [
    result.wrong.length > 0 && `wrong answers: ${result.wrong.length}`,
    result.missedMembers.length > 0 && `enum members with no value: ${result.missedMembers.length}`,
    percent(result.all) < thresholds.all && `under ${thresholds.all}% of the enum-typed expressions are resolved`,
    percent(result.notPlain) < thresholds.notPlain &&
      `under ${thresholds.notPlain}% of those that are not a plain Enum.Member are resolved`,
  ].filter((reason) => reason !== false);
}

const keyOf = (start: number, end: number) => `${start}-${end}`;
const describe = ({ type, value }: TypedSpan) => (value === undefined ? type : `${type} = ${value}`);

/** Returns the answers of ours that no enum-typed expression of Roslyn's stands against. */
function compareEnumExpressions(file: ComparedFile, result: Comparison): TypedSpan[] {
  const ours = new Map(file.ours.expressions.map((answer) => [keyOf(answer.start, answer.end), answer]));
  const unmatched = new Set(ours.values());
  for (const expected of file.roslyn.expressions) {
    const exact = ours.get(keyOf(expected.start, expected.end));
    // `a?.b` answers for Roslyn's `.b`, which is nullable or not according to where the chain is cut.
    const answer = exact ?? ours.get(keyOf(expected.chainStart ?? expected.start, expected.end));
    const isSameType = exact
      ? exact.type === expected.type
      : answer?.type.replace("?", "") === expected.type.replace("?", "");
    const isRight =
      answer !== undefined && isSameType && (answer.value === undefined || answer.value === expected.value);

    const shares = expected.type.endsWith("?")
      ? [result.nullable]
      : expected.isPlain
        ? [result.all]
        : [result.all, result.notPlain];
    for (const share of shares) count(share, isRight);
    if (answer) unmatched.delete(answer);
    if (!answer) addMiss(file, expected, result);
    else if (!isRight)
      result.wrong.push(sample(file, expected, `we say ${describe(answer)}, Roslyn ${describe(expected)}`));
    else if (expected.value !== undefined) {
      count(result.constants, answer.value !== undefined);
      if (answer.value === undefined) result.missedConstants.push(sample(file, expected, describe(expected)));
    }
  }
  return [...unmatched];
}

function addMiss(file: ComparedFile, expected: EnumExpression, result: Comparison): void {
  const kind = expected.isPlain ? "Enum.Member" : expected.kind + (expected.symbol ? ` (${expected.symbol})` : "");
  const group = expected.type.endsWith("?") ? `nullable ${kind}` : kind;
  if (!result.misses.has(group)) result.misses.set(group, []);
  result.misses.get(group)!.push(sample(file, expected, expected.type));
}

function compareOthers(file: ComparedFile, answers: TypedSpan[], result: Comparison): void {
  const { nonEnums, unbound, disabled } = file.roslyn;
  for (const answer of answers) {
    const isSame = (start: number, end: number) => start === answer.start && end === answer.end;
    const isAround = (start: number, end: number) => start <= answer.start && answer.end <= end;
    if (someSpan(nonEnums, isSame))
      result.wrong.push(sample(file, answer, `we say ${describe(answer)}, Roslyn no enum`));
    else if (someSpan(unbound, isSame)) result.unjudged++;
    else
      result.noCounterpart.push(
        sample(file, answer, answer.type + (someSpan(disabled, isAround) ? ", in text that #if turns off" : "")),
      );
  }
}

function compareMembers(file: ComparedFile, result: Comparison): void {
  const ours = [...file.ours.enums];
  for (const { name, start, members } of file.roslyn.enums) {
    // Enums in `A` and `A<T>` share a name, and pair up in order.
    const index = ours.findIndex((each) => each.name === name);
    const values = new Map(
      index < 0 ? [] : ours.splice(index, 1)[0]!.members.map((member) => [member.name, member.value]),
    );
    const place = (member: string, detail: string) => ({
      ...sample(file, { start, end: start }, detail),
      text: `${name}.${member}`,
    });
    for (const member of members) {
      const value = values.get(member.name);
      values.delete(member.name);
      if (member.value === undefined) continue;
      count(result.members, value === member.value);
      if (value === undefined) result.missedMembers.push(place(member.name, member.value));
      else if (value !== member.value) result.wrong.push(place(member.name, `we say ${value}, Roslyn ${member.value}`));
    }
    for (const extra of values.keys()) result.wrong.push(place(extra, "Roslyn has no such member"));
  }
  for (const { name } of ours)
    result.noCounterpart.push({ file: file.roslyn.path, line: 1, text: `enum ${name}`, detail: "not declared here" });
}

function someSpan(spans: number[], matches: (start: number, end: number) => boolean): boolean {
  for (let index = 0; index < spans.length; index += 2) if (matches(spans[index]!, spans[index + 1]!)) return true;
  return false;
}

function count(share: Share, isResolved: boolean): void {
  share.total++;
  if (isResolved) share.resolved++;
}

function sample({ text, roslyn }: ComparedFile, { start, end }: Span, detail: string): Sample {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < start; at = text.indexOf("\n", at + 1)) line++;
  return { file: roslyn.path, line, text: text.slice(start, end).replace(/\s+/g, " "), detail };
}
