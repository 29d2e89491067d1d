import {
  accidentalOverlapsIn,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  type Model,
  type SyntaxNode,
} from "../../src/authoring.js";
import { collisionsAmong, initializerOf } from "./collisions.js";

export const pinValues = defineTransform({
  id: "pin-values",
  family: "aliases",
  isOptIn: true,
  summary: "Write out the values that members get from their position.",
  description: `A member with no initializer is one above the member before it, so inserting or removing a member renumbers all that follow, and numbers that were
stored or sent come to mean something else.

The fix is **safe**: it writes the value that each member has today. A member whose value cannot be worked out, or differs between \`#if\` branches, keeps its form.
There is no fix where counting makes members collide, or gives a flag several bits: written out, the accident would look meant.`,
  analyzerIds: ["RCS1161"],
  example: {
    before: "enum Stop { First, Detour = 10, Last }",
    after: "enum Stop { First = 0, Detour = 10, Last = 11 }",
  },
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create(context) {
    return { enum_declaration: (node) => check(context, node) };
  },
});

const IF_DIRECTIVE = /^\s*#\s*if\b/m;

function check(context: Context, declaration: SyntaxNode): void {
  const type = context.model.declaredEnum(declaration);
  const members = type?.members.filter(hasValueByPosition) ?? [];
  const accident = type && accidentIn(context.model, type);
  if (accident || !IF_DIRECTIVE.test(declaration.text)) return pin(context, declaration, members, accident);
  // Some members may have one value in every branch while others do not, so each gets a fix of its own.
  for (const member of members) pin(context, member.declaration, [member]);
}

/** What is wrong with the values that the members have by their position, if anything. */
function accidentIn(model: Model, type: EnumType): string | undefined {
  const collisions = type.hasAliases ? collisionsAmong(model, type.members) : [];
  const collision = collisions.find(({ member }) => !initializerOf(member));
  if (collision) return `${collision.member.name} collides with ${collision.earlier[0]?.name}`;
  const [overlapping] = accidentalOverlapsIn(type);
  return overlapping && `${overlapping.name} overlaps other flags`;
}

function hasValueByPosition({ declaration, value }: EnumMember): boolean {
  return !declaration?.field("value") && value !== undefined;
}

/** One finding for all the members, at the name of a declaration. */
function pin(
  { edit, report }: Context,
  declaration: SyntaxNode | undefined,
  members: readonly EnumMember[],
  accident?: string,
): void {
  const at = declaration?.field("name");
  const [first] = members;
  if (!at || !first) return;
  const fact =
    members.length === 1
      ? `${first.name} is ${first.value} only by its position`
      : `${first.name} (${first.value}) and ${members.length - 1} more have their values only by position`;
  const edits = members.flatMap((member) =>
    member.declaration ? edit.insertAfter(member.declaration, ` = ${member.value}`) : [],
  );
  const message = `${fact}, so inserting a member would change what stored numbers mean.`;
  if (!accident) return report({ at, severity: "info", message, fix: { safety: "safe", edits } });
  report({
    at,
    severity: "info",
    message: `${message} There is no fix while ${accident}, which would then look meant.`,
  });
}
