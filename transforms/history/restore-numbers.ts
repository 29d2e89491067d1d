// The fix of `shifted-value`: old members get their old numbers, and new members free ones.
import {
  type Change,
  type Editor,
  type EnumChanges,
  type EnumMember,
  fitsIn,
  isLaidOutAsBits,
  isSingleBit,
} from "../../src/authoring.js";
import { followsOthers, hasOwnNumber } from "./moves.js";

/** Undefined where the old numbers do not fit the enum as it is now. */
export function restoreNumbers(edit: Editor, changes: EnumChanges): Change | undefined {
  const { after } = changes;
  if (!after.isComplete || !changes.before.isComplete) return undefined;
  const numbers = numbersFor(changes);
  if ([...numbers.values()].some((number) => !fitsIn(number, after.underlying))) return undefined;
  if (mergesValues(numbers)) return undefined;

  // Every number is written out, or the next member to be added could land on one that is taken.
  return [...numbers].flatMap(([member, number]) => {
    const initializer = member.declaration!.field("value");
    if (!initializer) return edit.insertAfter(member.declaration!, ` = ${spell(number, member, changes)}`);
    const isRight = number === member.value && !hasNames(member);
    return isRight ? [] : edit.replaceRange(initializer, spell(number, member, changes));
  });
}

/** The number for each member, but for aliases and combinations, which follow the members that they name. */
function numbersFor(changes: EnumChanges): Map<EnumMember, bigint> {
  const { before, after, predecessors } = changes;
  const ordinary = after.members.filter((member) => hasOwnNumber(member, changes));
  const markers = after.members.filter((member) => !ordinary.includes(member) && !hasNames(member));
  const numbers = new Map<EnumMember, bigint>();
  // The number of a removed member may still be in stored data, so it is not free.
  const taken = new Set(before.members.filter((member) => !followsOthers(member)).map(({ value }) => value!));
  const claim = (member: EnumMember, number: bigint): void => {
    numbers.set(member, number);
    taken.add(number);
  };

  for (const member of ordinary) {
    const number = predecessors.get(member)?.value ?? (taken.has(member.value!) ? undefined : member.value);
    if (number !== undefined) claim(member, number);
  }
  const isBits = after.isFlags || (isLaidOutAsBits(before) && before.hasGaps);
  for (const member of ordinary) {
    if (!numbers.has(member)) claim(member, nextNumber(taken, isBits));
  }
  for (const marker of markers) {
    const isStillAbove = isBits || marker.value! >= nextNumber(taken, false);
    claim(marker, isStillAbove ? marker.value! : nextNumber(taken, false));
  }
  return numbers;
}

function nextNumber(taken: ReadonlySet<bigint>, isBits: boolean): bigint {
  const numbers = [...taken];
  if (!isBits) return numbers.reduce((highest, number) => (number > highest ? number : highest), -1n) + 1n;
  // A mask of all bits, as `~0` is, takes none of them.
  const used = numbers.filter((number) => number > 0n).reduce((union, number) => union | number, 0n);
  return 1n << BigInt(used === 0n ? 0 : used.toString(2).length);
}

/** Two members that differ today may both be labels of one switch, which would then not compile. */
function mergesValues(numbers: ReadonlyMap<EnumMember, bigint>): boolean {
  const presentValues = new Map<bigint, bigint | undefined>();
  for (const [{ value }, number] of numbers) {
    if (presentValues.has(number) && presentValues.get(number) !== value) return true;
    presentValues.set(number, value);
  }
  return false;
}

function hasNames({ declaration }: EnumMember): boolean {
  const [name] = declaration?.field("value")?.descendants("identifier") ?? [];
  return name !== undefined;
}

/** As it was written before, or else in the style that the member has now. */
function spell(number: bigint, member: EnumMember, { predecessors, after }: EnumChanges): string {
  const old = predecessors.get(member);
  const oldText = old?.value === number && !hasNames(old) ? old.declaration?.field("value")?.text : undefined;
  if (oldText !== undefined && old?.enum.underlying === after.underlying) return oldText;

  const text = member.declaration?.field("value")?.text ?? "";
  const shifted = /^(1[uUlL]*)\s*<</.exec(text)?.[1];
  const position = number.toString(2).length - 1;
  const fitsShift = number > 0n && isSingleBit(after, number) && (position < 31 || /l/i.test(shifted ?? ""));
  if (shifted && fitsShift) return `${shifted} << ${position}`;
  const hexDigits = /^0x([\da-f]+)$/i.exec(text)?.[1];
  if (hexDigits && number >= 0n) return `0x${number.toString(16).toUpperCase().padStart(hexDigits.length, "0")}`;
  return String(number);
}
