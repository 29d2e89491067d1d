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
  needs: [{ involves: "enumName", keywords: ["enum"] }],
  create(context) {
    return {
      enum_declaration(node) {
        const type = context.model.declaredEnum(node);
        if (!type?.hasAliases) return;
        for (const run of runsOf(type)) check(context, run);
      },
    };
  },
});

/** A member with an initializer, or the enum's first, and the members that count on from it. */
type Run = [head: EnumMember, ...rest: EnumMember[]];

interface Collision {
  readonly member: EnumMember;
  /** The members before it that have its value, and are no aliases themselves. */
  readonly earlier: readonly EnumMember[];
}

/** Names for a role that another member plays, such as the end of a range. */
const MARKER_NAMES = [
  /^(?:First|Last|Min(?:imum)?|Max(?:imum)?|Default|Latest|Current|All)(?![a-z])/,
  /(?:First|Last|Min|Max|Default|Mask|Start|Begin|End)$/,
  /(?:^|_)(?:FIRST|LAST|MIN|MAX|DEFAULT|MASK|ALL)(?:_|$)/,
];
/** How many collisions a message spells out. */
const MAX_PAIRS = 4;

function check(context: Context, run: Run): void {
  const [head] = run;
  const collisions = run.flatMap((member) => collisionOf(context.model, member) ?? []);
  const [first] = collisions;
  if (!first) return;
  if (collisions.length === 1 && first.member === head) return reportRepeat(context, first);

  // An alias is not at fault itself, but the member that counts on from it.
  const culprit = hasOwnNumber(context.model, head) ? head : first.member;
  reportRestart(context, head, culprit, collisions);
}

function reportRepeat({ edit, report }: Context, { member, earlier }: Collision): void {
  const initializer = initializerOf(member);
  // The successor of an obsolete member has its value on purpose.
  const current = earlier.filter(({ isObsolete }) => !isObsolete);
  const target = hasNoNames(initializer) ? current.find(restsOnNoName) : undefined;
  const other = target ?? current[0];
  if (!initializer || !other) return;

  const ordinary = [...current, member].filter((each) => !isMarker(each));
  const isLikelyMeant = member.isObsolete || ordinary.length < 2;
  const fact = `${member.name} repeats the value ${member.value} of ${other.name}, so the two cannot be told apart.`;
  const advice = target
    ? `If that is meant, write = ${escapeName(target.name)}; the fix is unsafe because the number may be a slip.`
    : "If that is a slip, give it a value of its own.";
  report({
    at: initializer,
    severity: isLikelyMeant ? "info" : "warning",
    message: `${fact} ${advice}`,
    fix: target && { safety: "unsafe", edits: edit.replace(initializer, escapeName(target.name)) },
  });
}

function reportRestart(
  { report }: Context,
  head: EnumMember,
  { declaration }: EnumMember,
  collisions: readonly Collision[],
): void {
  const name = declaration?.field("name");
  if (!declaration || !name) return;
  const shown = collisions.slice(0, MAX_PAIRS);
  const pairs = shown.map(({ member, earlier }) => `${member.name} equals ${earlier[0]?.name} (${member.value})`);
  const more = collisions.length > MAX_PAIRS ? `, and ${collisions.length - MAX_PAIRS} more collide` : "";
  const fact = `${head.name} = ${initializerOf(head)?.text} restarts the numbering, so ${pairs.join(", ")}${more}.`;
  const advice = "Give them values of their own; there is no fix, as stored numbers may depend on these.";
  report({ at: { start: name.start, end: declaration.end }, severity: "warning", message: `${fact} ${advice}` });
}

function runsOf(type: EnumType): Run[] {
  const runs: Run[] = [];
  for (const member of type.members) {
    const current = runs.at(-1);
    if (current && !initializerOf(member)) current.push(member);
    else runs.push([member]);
  }
  return runs;
}

function collisionOf(model: Model, member: EnumMember): Collision | undefined {
  const before = member.enum.membersWithValue(member.value ?? 0n).filter(({ index }) => index < member.index);
  if (before.length === 0 || !hasOwnNumber(model, member)) return undefined;
  // Counting on into a value that came from a constant is an accident too.
  const countsOn = !initializerOf(member);
  const earlier = before.filter((other) => hasOwnNumber(model, other) || (countsOn && !namesOtherMember(other)));
  return earlier.length > 0 ? { member, earlier } : undefined;
}

/** Whether a member gets a number of its own: by position, as a literal, or as an offset such as `Base + 2`. */
function hasOwnNumber(model: Model, member: EnumMember): boolean {
  const initializer = initializerOf(member);
  if (!initializer || hasNoNames(initializer)) return true;
  const sum = withoutParentheses(initializer);
  if (sum.kind !== "binary_expression" || sum.operator !== "+" || isMarker(member)) return false;
  const offset = sum.field("right");
  return offset !== undefined && hasNoNames(offset) && model.constantOf(offset) !== 0n;
}

/** Whether a member's value rests on no other member, so that naming it makes no cycle. */
function restsOnNoName(member: EnumMember): boolean {
  const head = member.enum.members.findLast((each) => each.index <= member.index && initializerOf(each));
  return !head || hasNoNames(initializerOf(head));
}

function namesOtherMember(member: EnumMember): boolean {
  return identifiersIn(initializerOf(member)).some(({ name = "" }) => member.enum.member(name));
}

function isMarker({ name }: EnumMember): boolean {
  return MARKER_NAMES.some((pattern) => pattern.test(name));
}

function initializerOf(member: EnumMember): SyntaxNode | undefined {
  return member.declaration?.field("value");
}

function hasNoNames(expression: SyntaxNode | undefined): boolean {
  return identifiersIn(expression).length === 0;
}

function identifiersIn(expression: SyntaxNode | undefined): SyntaxNode[] {
  return expression ? [...expression.descendants("identifier")] : [];
}
