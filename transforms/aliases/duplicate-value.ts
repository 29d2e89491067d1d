import {
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  escapeName,
  type Model,
  type SyntaxNode,
  withoutParentheses,
} from "../../src/authoring.js";

/** Names for a role that another member plays, such as the end of a range. */
const MARKER =
  /^(?:First|Last|Min(?:imum)?|Max(?:imum)?|Default|Latest|Current|All)(?![a-z])|(?:First|Last|Min|Max|Default|Mask|Start|Begin|End)$|(?:^|_)(?:FIRST|LAST|MIN|MAX|DEFAULT|MASK|ALL)(?:_|$)/;
const MAX_PAIRS = 4;

export const duplicateValue = defineTransform({
  id: "duplicate-value",
  family: "aliases",
  summary: "Report members that share a value by accident.",
  description: `Members with one value compare equal, cannot both be \`case\` labels, and print as each other.

- An initializer that restarts the numbering, so that the members after it collide with earlier ones, is a *warning* that names the pairs.
  There is no fix, as only you know which numbers are already stored.
- A number that is written twice is a *warning* too. Its fix, \`= Other\`, keeps the value and is **unsafe**, because it declares the repeat to be meant.
  It never makes a cycle and never names an obsolete member. Where one of the two is obsolete or a marker such as \`Default\` or \`Max\`, the finding is *info*.

A member that is defined by others (\`B = A\`, \`All = A | B\`) or by a named constant of its own is deliberate, and left alone.`,
  analyzerIds: ["CA1069", "RCS1234"],
  example: {
    before: "enum Port { Web = 80, Mail = 25, Http = 80 }",
    after: "enum Port { Web = 80, Mail = 25, Http = Web }",
  },
  subject: "enumName",
  triggers: [/\benum\b/],
  create(context) {
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (type?.hasAliases) for (const run of runsOf(type)) checkRun(context, run);
      },
    };
  },
});

interface Collision {
  readonly member: EnumMember;
  /** The members before it that have its value, and are no aliases themselves. */
  readonly earlier: readonly EnumMember[];
}

const initializerOf = (member: EnumMember | undefined): SyntaxNode | undefined => member?.declaration?.field("value");
const isNumber = (initializer: SyntaxNode | undefined): boolean =>
  !initializer || initializer.descendants("identifier").next().done === true;

/** Each member with an initializer, and the members that count on from it. */
function runsOf(type: EnumType): EnumMember[][] {
  const runs: EnumMember[][] = [];
  for (const member of type.members) {
    if (initializerOf(member) || runs.length === 0) runs.push([member]);
    else runs.at(-1)?.push(member);
  }
  return runs;
}

/** Whether it gets a number of its own: by position, as a literal, or as an offset such as `Base + 2`. */
function isNumbered(model: Model, member: EnumMember): boolean {
  const initializer = initializerOf(member);
  if (!initializer || isNumber(initializer)) return true;
  const sum = withoutParentheses(initializer);
  const offset = sum.kind === "binary_expression" && sum.operator === "+" ? sum.field("right") : undefined;
  return offset !== undefined && isNumber(offset) && model.constantOf(offset) !== 0n && !MARKER.test(member.name);
}

function namesOwnMember(member: EnumMember): boolean {
  return [...(initializerOf(member)?.descendants("identifier") ?? [])].some(({ name = "" }) =>
    member.enum.member(name),
  );
}

function collisionOf(model: Model, member: EnumMember): Collision | undefined {
  const before = member.enum.membersWithValue(member.value ?? 0n).filter(({ index }) => index < member.index);
  // Counting on into a value that came from a constant is an accident too.
  const isRival = (other: EnumMember): boolean =>
    isNumbered(model, other) || (!initializerOf(member) && !namesOwnMember(other));
  const earlier = before.length > 0 && isNumbered(model, member) ? before.filter(isRival) : [];
  return earlier.length > 0 ? { member, earlier } : undefined;
}

function checkRun(context: Context, run: readonly EnumMember[]): void {
  const collisions = run.flatMap((member) => collisionOf(context.model, member) ?? []);
  const [[head], [first]] = [run, collisions];
  if (!head || !first) return;
  if (collisions.length === 1 && first.member === head) return reportRepeat(context, first);

  const pairs = collisions
    .slice(0, MAX_PAIRS)
    .map(({ member, earlier }) => `${member.name} equals ${earlier[0]?.name} (${member.value})`);
  const more = collisions.length > MAX_PAIRS ? `, and ${collisions.length - MAX_PAIRS} more collide` : "";
  // An alias is not at fault itself, but the member that counts on from it.
  const { declaration } = isNumbered(context.model, head) ? head : first.member;
  const name = declaration?.field("name");
  const message = `${head.name} = ${initializerOf(head)?.text} restarts the numbering, so ${pairs.join(", ")}${more}. Give them values of their own; there is no fix, as stored numbers may depend on these.`;
  if (declaration && name)
    context.report({ at: { start: name.start, end: declaration.end }, severity: "warning", message });
}

/** Whether its value rests on no other member, so that naming it makes no cycle. */
function standsAlone(member: EnumMember): boolean {
  return isNumber(
    initializerOf(member.enum.members.findLast((each) => each.index <= member.index && initializerOf(each))),
  );
}

function reportRepeat({ edit, report }: Context, { member, earlier }: Collision): void {
  const initializer = initializerOf(member);
  // The successor of an obsolete member has its value on purpose.
  const current = earlier.filter(({ isObsolete }) => !isObsolete);
  const target = isNumber(initializer) ? current.find(standsAlone) : undefined;
  const other = target ?? current[0];
  if (!initializer || !other) return;
  const isLikelyMeant = member.isObsolete || current.concat(member).filter(({ name }) => !MARKER.test(name)).length < 2;
  const advice = target
    ? `If that is meant, write = ${escapeName(target.name)}; the fix is unsafe because the number may be a slip.`
    : "If that is a slip, give it a value of its own.";
  report({
    at: initializer,
    severity: isLikelyMeant ? "info" : "warning",
    message: `${member.name} repeats the value ${member.value} of ${other.name}, so the two cannot be told apart. ${advice}`,
    fix: target && { safety: "unsafe", edits: edit.replace(initializer, escapeName(target.name)) },
  });
}
