import {
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  escapeName,
  type Model,
} from "../../src/authoring.js";
import {
  type Collision,
  collisionsAmong,
  hasOwnNumber,
  initializerOf,
  isWrittenAsNumber,
  restsOnNoName,
  type Run,
  runsOf,
} from "./collisions.js";
import { isCalledAlias, isMarker, isOtherNameOf, repeatsCode } from "./kinship.js";
import { mirrorsNativeApi } from "./native-enums.js";

export const duplicateValue = defineTransform({
  id: "duplicate-value",
  family: "aliases",
  summary: "Report members that share a value by accident.",
  description: `
Members with one value compare equal, cannot both be \`case\` labels, and print as each other.

| Code | Finding | Fix |
| --- | --- | --- |
| An initializer restarts the numbering, so that later members collide with earlier ones | warning | none: only you know which numbers are stored |
| A number is written twice, or \`North = Everywhere << 1\` gives 0 again | warning | none |
| A code such as a port is written twice, in an enum that is not numbered in order | warning | unsafe: \`= Other\` |
| The repeat is obsolete, another spelling, a marker such as \`Default\` or \`Max\`, or called an alias in a comment | info | unsafe: \`= Other\` |

The fix keeps the value, and is unsafe because it declares the repeat to be meant. It never makes a cycle or names an obsolete member.

These are deliberate, and left alone:

- a member that is defined by others (\`B = A\`, \`All = A | B\`) or by a named constant of its own
- an enum that writes out repeats all through: three or more, or two that make up half its members
- an enum that mirrors a native API. It stands in or beside a \`DllImport\`, \`LibraryImport\` or COM signature or a \`StructLayout\`; or lies in a
  namespace, class or folder such as \`Native\` or \`Interop\`; or has names like a header's, such as \`WM_KEYDOWN\``.trim(),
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
        if (type?.hasAliases) checkEnum(context, type);
      },
    };
  },
});

/** How many collisions a message spells out. */
const MAX_PAIRS = 4;
/** With this many numbers written twice, an enum repeats them on purpose. */
const MANY_REPEATS = 3;

function checkEnum(context: Context, type: EnumType): void {
  const { model } = context;
  const collisions = collisionsAmong(model, type.members);
  if (collisions.length === 0 || mirrorsNativeApi(model, type)) return;
  const allowsRepeats = repeatsAllThrough(model, type);
  for (const run of runsOf(type)) checkRun(context, run, allowsRepeats);
}

/** Markers, other spellings and successors are left out, as they say nothing of the repeats beside them. */
function repeatsAllThrough(model: Model, type: EnumType): boolean {
  const written = collisionsAmong(model, type.members.filter(isWrittenAsNumber));
  const repeats = written.filter(
    ({ member, earlier }) =>
      earlier.some((other) => !other.isObsolete) && !earlier.some((other) => isOtherNameOf(member, other)),
  );
  return repeats.length >= MANY_REPEATS || (repeats.length > 1 && 2 * repeats.length >= type.members.length);
}

function checkRun(context: Context, run: Run, allowsRepeats: boolean): void {
  const [head] = run;
  const collisions = collisionsAmong(context.model, run);
  const [first] = collisions;
  if (!first) return;
  if (collisions.length === 1 && first.member === head) {
    if (!allowsRepeats || !isWrittenAsNumber(head)) reportRepeat(context, first);
    return;
  }
  // An alias is not at fault itself, but the member that counts on from it.
  const culprit = hasOwnNumber(context.model, head) ? head : first.member;
  reportRestart(context, head, culprit, collisions);
}

function reportRepeat({ edit, report }: Context, { member, earlier }: Collision): void {
  const initializer = initializerOf(member);
  // The successor of an obsolete member has its value on purpose.
  const current = earlier.filter(({ isObsolete }) => !isObsolete);
  const namesake = current.find((other) => isOtherNameOf(member, other));
  const related = namesake ?? current.find((other) => repeatsCode(member, other));
  const other = related ?? current[0];
  if (!initializer || !other) return;

  const isNumber = isWrittenAsNumber(member);
  const target = related && isNumber && restsOnNoName(related) ? escapeName(related.name) : undefined;
  const fact = isNumber
    ? `${member.name} repeats the value ${member.value} of ${other.name}`
    : `${initializer.text} is ${member.value}, which makes ${member.name} equal to ${other.name}`;
  const advice = target
    ? `If that is meant, write = ${target}; the fix is unsafe because the number may be a slip.`
    : "If that is a slip, give it a value of its own.";
  report({
    at: initializer,
    severity: namesake || isLikelyMeant(member, current) ? "info" : "warning",
    message: `${fact}, so the two cannot be told apart. ${advice}`,
    fix: target === undefined ? undefined : { safety: "unsafe", edits: edit.replace(initializer, target) },
  });
}

function isLikelyMeant(member: EnumMember, earlier: readonly EnumMember[]): boolean {
  const ordinary = [...earlier, member].filter((each) => !isMarker(each));
  return member.isObsolete || ordinary.length < 2 || isCalledAlias(member) || isDefaultOfGroup(member, earlier);
}

/** Flags that pack several settings give each its own name for 0, at the head of its group. */
function isDefaultOfGroup(member: EnumMember, earlier: readonly EnumMember[]): boolean {
  if (!member.enum.isFlags || member.value !== 0n || !isWrittenAsNumber(member)) return false;
  return earlier.every(({ name, index }) => !/^none$/i.test(name) && index < member.index - 1);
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
