// The members whose numbers have changed, grouped by what changed them.
import type { EnumChanges, EnumMember } from "../../src/authoring.js";
import { shortList } from "./lists.js";

export interface Move {
  readonly member: EnumMember;
  readonly from: bigint;
  readonly to: bigint;
}

export type MovesWithOneCause = [first: Move, ...rest: Move[]];

/** Names for an end or the size of the enum, which are meant to follow the other members. */
const MARKER =
  /^_*(?:count|num|last|first|max|min|default|latest|current|all|end|size|length|total)(?:_?(?:value|member|item)s?)?_*$/i;
const COUNT_SUFFIX = /[a-z]Count$|_COUNT$|_MAX$|_LAST$|^Num(?:berOf)?[A-Z]|^NUM_/;

export function movesByCause(changes: EnumChanges): MovesWithOneCause[] {
  const groups: MovesWithOneCause[] = [];
  for (const member of changes.after.members) {
    const move = moveOf(member, changes);
    if (!move) continue;
    const group = groups.at(-1);
    if (group && sharesCause(group, move, changes)) group.push(move);
    else groups.push([move]);
  }
  return groups;
}

function moveOf(member: EnumMember, { predecessors }: EnumChanges): Move | undefined {
  const from = predecessors.get(member)?.value;
  const to = member.value;
  if (from === undefined || to === undefined || from === to || followsOthers(member)) return undefined;
  return { member, from, to };
}

/** A marker, an alias or a combination of flags has no number of its own: it is meant to change with other members. */
export function followsOthers(member: EnumMember): boolean {
  const { enum: type, name, declaration } = member;
  const initializer = declaration?.field("value");
  const namesSibling = [...(initializer?.descendants("identifier") ?? [])].some((each) => type.member(each.name ?? ""));
  if (namesSibling) return !/[-+]|<<|\*/.test(initializer?.text ?? "") || MARKER.test(name);
  const isHighest = member.value === type.values.at(-1);
  return isHighest && (MARKER.test(name) || COUNT_SUFFIX.test(name)) && !/^(?:default|first|min|current)/i.test(name);
}

function sharesCause(group: MovesWithOneCause, move: Move, changes: EnumChanges): boolean {
  const previous = group.at(-1)!;
  if (move.to - move.from === previous.to - previous.from) return isNext(previous, move, changes);
  // Flags that each moved up by as many bits.
  const isWritten = move.member.declaration?.field("value") !== undefined;
  if (isWritten && move.to * previous.from === previous.to * move.from) return isNext(previous, move, changes);
  // Members that changed places.
  const tradesNumbers = group.some(({ from }) => from === move.to) || group.some(({ to }) => to === move.from);
  return tradesNumbers && !hasInsertionBetween(previous, move, changes) && !hasRemovalBetween(previous, move, changes);
}

/** Whether no member that stayed where it was stands between two moves. */
function isNext(previous: Move, move: Move, changes: EnumChanges): boolean {
  return membersBetween(previous.member, move.member).every(
    (member) => followsOthers(member) || changes.added.includes(member),
  );
}

function hasInsertionBetween(previous: Move, move: Move, { added }: EnumChanges): boolean {
  return membersBetween(previous.member, move.member).some((member) => added.includes(member));
}

function hasRemovalBetween(previous: Move, move: Move, { predecessors, removed }: EnumChanges): boolean {
  const between = membersBetween(predecessors.get(previous.member)!, predecessors.get(move.member)!);
  return between.some((member) => removed.includes(member));
}

function membersBetween(first: EnumMember, second: EnumMember): readonly EnumMember[] {
  return first.enum.members.slice(first.index + 1, second.index);
}

/** Such as `Inserting Held`. Undefined where the numbers were simply written anew. */
export function causeOf(
  [{ member, from, to }]: MovesWithOneCause,
  { predecessors, added, removed }: EnumChanges,
): string | undefined {
  const old = predecessors.get(member)!;
  const inserted = runBefore(member, added);
  const dropped = runBefore(old, removed);
  // Where the numbers are written out, a neighbour is the cause only if it took the number or gave it up.
  const isWritten = member.declaration?.field("value") !== undefined;
  const tookNumber = !isWritten || inserted.some(({ value }) => value === from);
  const leftNumber = !isWritten || dropped.some(({ value }) => value === to);
  if (inserted.length > dropped.length && tookNumber) return `Inserting ${namesOf(inserted)}`;
  if (dropped.length > 0 && leftNumber) return `Removing ${namesOf(dropped)}`;
  const isPositional = !isWritten && !old.declaration?.field("value");
  return isPositional && member.index !== old.index ? "The new order" : undefined;
}

function namesOf(members: readonly EnumMember[]): string {
  return shortList(members.map(({ name }) => name));
}

/** The members among `set` that stand directly before this one. */
function runBefore({ enum: { members }, index }: EnumMember, set: readonly EnumMember[]): EnumMember[] {
  const start = members.slice(0, index).findLastIndex((member) => !set.includes(member)) + 1;
  return members.slice(start, index);
}
