import {
  changesTo,
  comparisonAround,
  type Context,
  type Coverage,
  COVERAGE_NEEDS,
  coverageListeners,
  defineTransform,
  earlierTextsOf,
  type EnumChanges,
  type EnumMember,
  isSingleBit,
  type Model,
  needsHandling,
  type Span,
  type SyntaxNode,
} from "../../src/authoring.js";
import { describeOutcome, nameOfForm } from "./outcomes.js";

/** Code that names a single member is a test for that member, though the enum may have had no other. */
const FEWEST_OLD_VALUES = 2;

export const unhandledMember = defineTransform({
  id: "unhandled-member",
  family: "history",
  summary: "Report code that covered every member of an enum, and lacks one that this branch has added.",
  description: `Finds a \`switch\`, a chain of \`if\` or \`?:\`, a list such as \`is A or B\`, a dictionary, a collection or a table that covers all the
members that the enum had at the ref, and not a new one. A fallback keeps the compiler silent there. The finding is a *warning*, in
unchanged files too, and says what the new value does. There is no fix, as only the author knows the right result.

Obsolete members, and those such as \`None\`, \`Unknown\` or a final \`Count\`, need not be covered, whether old or new. Nor do combinations of flags.

A switch may test the enum inside a tuple or a property pattern, or follow an \`if\` that takes some members first.

It leaves alone code that was always partial, code that this branch has written, and code that tests for the new member earlier in the same method.`,
  example: {
    before:
      '// At the ref: enum Codec { Aac, Mp3 }\nenum Codec { Aac, Mp3, Opus }\n\nprivate string Extension(Codec codec) => codec switch { Codec.Aac => "m4a", Codec.Mp3 => "mp3", _ => "" };',
    after:
      '// At the ref: enum Codec { Aac, Mp3 }\nenum Codec { Aac, Mp3, Opus }\n\nprivate string Extension(Codec codec) => codec switch { Codec.Aac => "m4a", Codec.Mp3 => "mp3", Codec.Opus => "opus", _ => "" };',
  },
  needs: COVERAGE_NEEDS,
  create: (context) => coverageListeners(context.model, (coverage) => check(context, coverage)),
});

function check({ model, report }: Context, coverage: Coverage): void {
  const changes = changesTo(coverage.enum);
  if (!changes) return;
  const lacking = changes.added.filter((member) => isCase(member) && !coverage.covered.has(member.value!));
  if (lacking.length === 0 || !coveredAllBefore(model, coverage, changes)) return;
  const missing = lacking.filter((member) => !isTestedEarlier(model, coverage, member));
  if (missing.length === 0) return;

  const names = missing.map(({ name }) => name).join(", ");
  const lack = `This ${nameOfForm(coverage)} covered every member of ${coverage.enum.name}, and lacks the new ${names}.`;
  report({ at: headOf(coverage), severity: "warning", message: `${lack} ${describeOutcome(coverage, missing)}` });
}

function isCase(member: EnumMember): boolean {
  return needsHandling(member) && (!member.enum.isFlags || isSingleBit(member.enum, member.value));
}

function coveredAllBefore(model: Model, coverage: Coverage, { predecessors }: EnumChanges): boolean {
  // A last member such as `Count` is a marker by what it was, whatever follows it now.
  const oldCases = [...predecessors].filter(([member, old]) => isCase(member) && isCase(old));
  if (new Set(oldCases.map(([{ value }]) => value)).size < FEWEST_OLD_VALUES) return false;
  if (coverage.table) return coverage.table.length > Math.max(...oldCases.map(([, old]) => Number(old.value)));
  const { form, covered } = coverage;
  const mayFollowGuard = form === "switch" && covered.size >= FEWEST_OLD_VALUES;
  const isHandled = (member: EnumMember): boolean =>
    covered.has(member.value!) || (mayFollowGuard && isTestedEarlier(model, coverage, member));
  if (!oldCases.every(([member]) => isHandled(member))) return false;

  // Code that this branch has written leaves the new member out knowingly.
  const earlierTexts = earlierTextsOf(model);
  const namesValue = (text: string, old: EnumMember): boolean =>
    old.enum.membersWithValue(old.value!).some(({ name }) => text.includes(name));
  return !earlierTexts || earlierTexts.some((text) => oldCases.every(([, old]) => namesValue(text, old)));
}

/** As in `if (codec == Codec.Opus) return "opus";` above the switch. */
function isTestedEarlier(model: Model, { node, subject }: Coverage, member: EnumMember): boolean {
  const body = node.ancestor(
    "method_declaration",
    "constructor_declaration",
    "accessor_declaration",
    "local_function_statement",
    "lambda_expression",
    "property_declaration",
  );
  if (!body || !subject) return false;
  return model.mentionsOf(member.name, { start: body.start, end: node.start }).some((mention) => {
    const name = mention.role === "name" ? (mention.parent ?? mention) : mention;
    if (model.memberOf(name) !== member) return false;
    const tested = comparisonAround(name)?.right ?? name.ancestor("is_pattern_expression")?.field("expression");
    return tested?.text === subject.text && isCondition(name, node);
  });
}

/** Whether a test leaves the method before the code, or decides whether that code runs. */
function isCondition(test: SyntaxNode, code: SyntaxNode): boolean {
  const choice = test.ancestor("if_statement", "conditional_expression");
  if (!choice) return false;
  if (choice.end >= code.end) return true;
  const [exit] = choice.descendants("return_statement", "throw_statement", "continue_statement");
  return exit !== undefined;
}

/** The first line of the code, so that a long switch is not marked whole. */
function headOf({ node }: Coverage): Span {
  const firstLine = node.text.split(/\r?\n/, 1)[0]!.trimEnd();
  return { start: node.start, end: node.start + firstLine.length };
}
