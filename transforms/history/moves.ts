// The members whose numbers have changed, grouped by what changed them.
import { aliasTargetOf, type EnumChanges, type EnumMember, isLaidOutAsBits } from "../../src/authoring.js";
import { commaList } from "../lists.js";

export interface Move {
  readonly member: EnumMember;
  readonly from: bigint;
  readonly to: bigint;
}

export type MovesWithOneCause = [first: Move, ...rest: Move[]];

/** Names for the size or the end of an enum. Such a last member is meant to move as the others grow. */
const END_MARKER = /^_*(?:count|num|last|max|end|length)(?:_?(?:value|member|item)s?)?_*$/i;
const COUNT_SUFFIX = /[a-z]Count$|_COUNT$|_MAX$|_LAST$|^Num(?:berOf)?[A-Z]|^NUM_/;
/** Beside one of these, `Last`, `End` or `Max` is a member like the others. */
const START = /^(?:first|start|begin|min|low)$/i;
/** Names for a choice among the other members, which is meant to change. */
const POINTER = /^_*(?:first|min|default|latest|current|all)(?:_?(?:value|member|item)s?)?_*$/i;

/** From this many, numbers that were changed by hand are one decision. */
const MIN_RENUMBERED = 3;

export function movesByCause(changes: EnumChanges): MovesWithOneCause[] {
  const groups: MovesWithOneCause[] = [];
  for (const member of changes.after.members) {
    const move = moveOf(member, changes);
    if (!move) continue;
    const group = groups.at(-1);
    if (group && sharesCause(group, move, changes)) group.push(move);
    else groups.push([move]);
  }
  if (groups.filter((group) => isRenumbered(group, changes)).length < MIN_RENUMBERED) return groups;
  // Amid so many, a written number that went to a new neighbour is part of the same decision.
  const isWritten = ([{ member }]: MovesWithOneCause): boolean => member.declaration?.field("value") !== undefined;
  const renumbered = groups.filter((group) => isWritten(group) || isRenumbered(group, changes));
  return [renumbered.flat() as MovesWithOneCause, ...groups.filter((group) => !renumbered.includes(group))];
}

/** Whether the numbers were written anew, with no member added, removed or moved to account for it. */
function isRenumbered(moves: MovesWithOneCause, changes: EnumChanges): boolean {
  return causeOf(moves, changes) === undefined;
}

function moveOf(member: EnumMember, changes: EnumChanges): Move | undefined {
  const from = changes.predecessors.get(member)?.value;
  const to = member.value;
  if (from === undefined || to === undefined || from === to || !hasOwnNumber(member, changes)) return undefined;
  return { member, from, to };
}

/** An alias has one too if it did not stand for the same member before. */
export function hasOwnNumber(member: EnumMember, { predecessors }: EnumChanges): boolean {
  if (!followsOthers(member)) return true;
  const old = predecessors.get(member);
  const target = aliasTargetOf(member);
  if (!old || !target || POINTER.test(member.name) || END_MARKER.test(member.name)) return false;
  return predecessors.get(target)?.value !== old.value;
}

/** A marker, an alias or a combination of flags is meant to change with other members. */
export function followsOthers(member: EnumMember): boolean {
  const { enum: type, name, declaration } = member;
  const initializer = declaration?.field("value");
  const namesSibling = [...(initializer?.descendants("identifier") ?? [])].some((each) => type.member(each.name ?? ""));
  if (!namesSibling) return isEndMarker(member);
  const isComputed = /[-+]|<<|\*/.test(initializer?.text ?? "");
  return !isComputed || END_MARKER.test(name) || POINTER.test(name);
}

function isEndMarker({ enum: type, name, value, declaration }: EnumMember): boolean {
  if (value !== type.values.at(-1)) return false;
  // `All = 7` is a mask, where the `All` of `{ Mine, Friends, All }` is a value that gets stored.
  if (/^all$/i.test(name)) return type.isFlags || (declaration?.field("value") !== undefined && isLaidOutAsBits(type));
  if (!/^(?:last|end|max)$/i.test(name)) return END_MARKER.test(name) || COUNT_SUFFIX.test(name);
  return !type.members.some((other) => START.test(other.name) && !other.declaration?.field("value"));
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
  return commaList(members.map(({ name }) => name));
}

/** The members among `set` that stand directly before this one. */
function runBefore({ enum: { members }, index }: EnumMember, set: readonly EnumMember[]): EnumMember[] {
  const start = members.slice(0, index).findLastIndex((member) => !set.includes(member)) + 1;
  return members.slice(start, index);
}
