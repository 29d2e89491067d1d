// The check of `flag-values` on a union in which one operand adds nothing.
import {
  accidentalOverlapsIn,
  type Context,
  type Edit,
  type EnumMember,
  groupBy,
  type SyntaxNode,
} from "../../src/authoring.js";
import { allOperandsOf, isOperation, isOutermost, isWholeChain, operandsOf } from "../conditions.js";
import { isInTest } from "../test-code.js";
import { layoutOf } from "./layouts.js";

interface Operand {
  readonly node: SyntaxNode;
  readonly member: EnumMember;
  readonly value: bigint;
}

export function checkOperands(context: Context, union: SyntaxNode): void {
  if (!isOperation(union, "|") || !isOutermost(union)) return;
  const { model, report } = context;
  const operands = allOperandsOf(union).flatMap((node): Operand[] => {
    const member = model.memberOf(node);
    return member?.value ? [{ node, member, value: member.value }] : [];
  });
  const seen = new Set<EnumMember>();
  const distinct = [...groupBy(operands, ({ member }) => member).values()].flatMap(([first]) => first ?? []);
  for (const { node, member, value } of operands) {
    const isRepeat = seen.has(member);
    seen.add(member);
    // Two names of one value each say something, and an alias has findings of its own.
    const container = distinct.find((other) => other.value !== value && (other.value & value) === value)?.member;
    if ((!isRepeat && container?.enum !== member.enum) || layoutOf(member.enum) !== "bits" || isInTest(node)) continue;
    if (isRepeat) {
      report({ at: node, severity: "warning", message: `${member.name} is here twice. Was another flag meant?` });
      continue;
    }
    const isAccident = accidentalOverlapsIn(member.enum).length > 0;
    report({
      at: node,
      severity: "info",
      message: `${container?.name} already includes ${member.name}.`,
      fix: isAccident ? undefined : { safety: "safe", edits: removal(context, node) },
    });
  }
}

function removal({ edit }: Context, operand: SyntaxNode): Edit {
  let union = operand.parent!;
  while (!isWholeChain(union)) union = union.parent!;
  const operands = operandsOf(union);
  const index = operands.indexOf(operand);
  const neighbour = operands[index === 0 ? 1 : index - 1]!;
  if (operands.length === 2) return edit.replace(union, neighbour.text);
  const range =
    index === 0 ? { start: operand.start, end: neighbour.start } : { start: neighbour.end, end: operand.end };
  return edit.replaceRange(range, "");
}
