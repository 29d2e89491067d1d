import {
  attributesNamed,
  type Context,
  defineTransform,
  type Edit,
  type EnumMember,
  escapeName,
  isExpression,
  type Model,
  type SyntaxNode,
} from "../../src/authoring.js";
import { givesName, isBesideMember } from "./member-context.js";

export const obsoleteMember = defineTransform({
  id: "obsolete-member",
  family: "values",
  isOptIn: true,
  summary: "Replace an obsolete member with the one that has its value now.",
  description: `
Where an \`[Obsolete]\` member has the value of one that is not, as it does after \`rename --keep-alias\`, its uses can move to that successor.
The fix is **safe**, since the value stays the same. In \`nameof\` it is unsafe, as the text changes.

Of several successors it takes the one that the attribute's message or the member's initializer names; if they name none, there is no fix.
It leaves alone a member with no successor, the enum's own declaration, and code that compares the two names.`.trim(),
  example: {
    before: "enum Status { Open, Shipped, [Obsolete] Sent = Shipped }\n\nvar status = Status.Sent;",
    after: "enum Status { Open, Shipped, [Obsolete] Sent = Shipped }\n\nvar status = Status.Shipped;",
  },
  // A member and its successor are aliases.
  needs: [{ involves: "aliasedEnum" }],
  create: (context) => ({
    identifier: (node) => check(context, node),
    member_access_expression: (node) => check(context, node),
  }),
});

function check(context: Context, node: SyntaxNode): void {
  const { model, report } = context;
  const member = model.mayInvolve("aliasedEnum", node) && isExpression(node) ? model.memberOf(node) : undefined;
  if (!member?.isObsolete || member.value === undefined) return;
  const { enum: type, value } = member;
  if (node.ancestor("enum_declaration") === type.declaration && type.declaration) return;
  const candidates = type.membersWithValue(value).filter((each) => !each.isObsolete && model.isAvailable(each));
  if (candidates.length === 0 || isBesideMember(model, node, type, value)) return;

  const successor = candidates.length === 1 ? candidates[0] : candidates.find((each) => pointsTo(member, each));
  const fact = `${member.toString()} is obsolete, and ${(successor ? [successor] : candidates).join(" or ")} has its value.`;
  const edits = successor && replacement(context, node, successor);
  const changesText = isInNameof(model, node);
  report({
    at: node,
    severity: "info",
    message: edits && changesText ? `${fact} The fix is unsafe because it changes the text of nameof.` : fact,
    fix: edits && { safety: changesText ? "unsafe" : "safe", edits },
  });
}

function pointsTo({ declaration }: EnumMember, { name }: EnumMember): boolean {
  const hints = declaration ? [...attributesNamed(declaration, "Obsolete"), ...declaration.fields("value")] : [];
  return hints.some(({ text }) => text.split(/[^\p{L}\p{N}_]+/u).includes(name));
}

function replacement({ model, edit }: Context, node: SyntaxNode, successor: EnumMember): Edit | undefined {
  const qualified = edit.nameOfMember(successor, node);
  if (!qualified) return undefined;
  const name = escapeName(successor.name);
  const qualifier = node.field("expression");
  const { status, symbols, doubts } = model.lookup(successor.name, node);
  const staysBare = status === "resolved" && symbols[0] === successor && doubts.length === 0;
  let text = staysBare ? name : qualified;
  if (qualifier) text = `${qualifier.text}.${name}`;
  return edit.replaceRange(node, labelFor(model, node) + text);
}

/** Keeps the name that an anonymous object takes from the member, and a tuple's if the file reads it. */
function labelFor(model: Model, node: SyntaxNode): string {
  const { name = "", parent } = node;
  if (!givesName(node)) return "";
  if (parent?.kind === "anonymous_object_creation_expression") return `${escapeName(name)} = `;
  const isRead = model.mentionsOf(name).some(({ parent: access }) => {
    return access?.kind === "member_access_expression" && !model.memberOf(access);
  });
  return isRead && parent?.kind === "argument" ? `${escapeName(name)}: ` : "";
}

function isInNameof(model: Model, node: SyntaxNode): boolean {
  const call = node.ancestor("invocation_expression");
  return call !== undefined && model.isNameof(call);
}
