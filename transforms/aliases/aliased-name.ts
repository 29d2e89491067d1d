import {
  addsZeroToCombinations,
  aliasedMembersPrintedBy,
  audienceOf,
  callOfArgument,
  callParts,
  type Context,
  defineTransform,
  type EnumMember,
  type EnumType,
  type MissingHelperCases,
  missingHelperCases,
  type Model,
  type NameChoice,
  onPrintedName,
  pinPrintedName,
  type PrintedName,
  type Report,
  type SyntaxNode,
} from "../../src/authoring.js";
import { printedNameNeedsFor } from "../printed-name-needs.js";
import { itemsOf, matchesAnyGlob } from "../enum-globs.js";
import { listed } from "../lists.js";
import { joinedNamesAt } from "./joined-names.js";
import { LISTING_METHODS, listingAt, repeatIn } from "./listings.js";
import {
  describeToday,
  differ,
  likewise,
  mistakenPreferences,
  nameChoiceOf,
  namesOfValue,
  namesToday,
  queryOf,
} from "./name-choice.js";
import { type NameTest, testOf, valuesHandledBefore } from "./name-tests.js";

export const aliasedName = defineTransform({
  id: "aliased-name",
  family: "aliases",
  summary: "Print one fixed name for a value that has several.",
  description: `
Finds \`ToString\`, \`Enum.GetName\`, interpolation, concatenation and format arguments that turn a value with several names into text.
Which name the runtime gives is unspecified. It changed in .NET 7 and 8, and can change when the enum gains a member.

| Where the name goes | Finding | Fix, always unsafe |
| --- | --- | --- |
| It is data: stored, returned, parsed, or part of a key, a path or a query | warning | pins the name |
| A list of values is joined, and the text is data | warning | none |
| It is compared with a constant, and the result depends on the name | warning | none: \`compare-name\` rewrites the comparison |
| Alone to the console, where a script may read it | warning | pins the name |
| Into a sentence, an exception or a log | info | only for a constant, or where today's name is obsolete or not the preferred one, and never in a logger's structured argument |

The fix pins the name that is printed **today**, unless that is obsolete or \`prefer\` names another. That name is worked out for each runtime
that the project, or one that refers to it, targets. Where they differ, the message says so and the newest wins. For .NET Standard, and with no
project file, .NET Framework, 7 and 10 are all considered. The order of a framework enum's members is known only for .NET 10, so for
another runtime the message says "probably".

A constant becomes \`nameof\`. Any other value goes through a generated class, \`<Enum>Names\`, which has only the methods that are called. Null and
values with no name print as before. The class follows the enum in its file. For an enum from an assembly, or in a file that the run may
not edit, it gets a new file in the project's own namespace. Later runs reuse it, or a \`<Enum>CanonicalName\`, and add a case for each new alias.
There is no fix inside an expression tree, or where a string could pick another overload.

\`Enum.GetValues\` lists a value once for each of its names. That is a warning where it matters: \`ToDictionary\` or \`Add\` throws, a list shows
one name twice, or \`GetNames\` is indexed by value. The unsafe fix adds \`Distinct()\`.`.trim(),
  options: {
    prefer: {
      description: "The members to print for their values, such as `Tier.Free, HttpStatusCode.Found`.",
      default: "",
    },
    except: {
      description: "The enums to leave alone, by name or glob, such as `HttpStatusCode, Native.*`.",
      default: "",
    },
  },
  example: {
    before: "enum Tier { Basic, Free = Basic, Pro }\n\nLoad(Tier.Free.ToString());\nSave(tier.ToString());",
    after: "enum Tier { Basic, Free = Basic, Pro }\n\nLoad(nameof(Tier.Basic));\nSave(TierNames.Of(tier));",
  },
  needs: [...printedNameNeedsFor("aliasedEnum"), { involves: "aliasedEnum", calls: LISTING_METHODS }],
  create(context) {
    const { model, options, report } = context;
    const excepted = itemsOf(options["except"]);
    const isChecked = (type: EnumType): boolean => type.hasAliases && !matchesAnyGlob(type, excepted);
    const offer = (finding: Report | undefined): void => finding && report(finding);
    const check = (name: PrintedName): void => {
      if (!isChecked(name.enum)) return;
      for (const item of mistakenPreferences(context, name.enum)) {
        context.note(`aliased-name.prefer has ${item}, but ${name.enum.name} has no such member.`);
      }
      offer(judge(context, name));
    };
    const printing = onPrintedName(model, check, (value) => mayHaveAliases(model, value));
    return {
      ...printing,
      invocation_expression(node) {
        printing.invocation_expression?.(node);
        const listing = listingAt(model, node);
        if (listing && isChecked(listing.type)) offer(repeatIn(context, listing));
        const joined = joinedNamesAt(model, node);
        if (joined && isChecked(joined.enum)) offer(judgeJoined(context, joined));
      },
    };
  },
});

/** A place that may print values with several names. */
interface Place {
  readonly name: PrintedName;
  /** One member for each of those values. */
  readonly members: readonly EnumMember[];
  readonly choose: NameChoice;
}

function judge(context: Context, name: PrintedName): Report | undefined {
  const { model } = context;
  const choose = nameChoiceOf(context);
  const missingCases = missingHelperCases(context, name, choose);
  if (missingCases) return judgeHelper(model, { name, members: missingCases.members, choose }, missingCases);

  const handled = valuesHandledBefore(model, name);
  const members = aliasedMembersPrintedBy(model, name).filter(({ value }) => !handled.includes(value));
  if (members.length === 0) return undefined;
  const place = { name, members, choose };
  const test = testOf(model, name);
  if (test) return judgeTest(model, place, test);

  const audience = audienceOf(model, name);
  const isFineToday = !members.some((member) => isRenamedByChoice(model, place, member));
  // A constant needs no helper, and its reader should see which name comes out.
  const isConstant = model.constantOf(name.value) !== undefined;
  if (name.form === "log" || (audience === "people" && isFineToday && !isConstant)) {
    const message = `${describe(model, place)} Only people read it here, so there is no fix.`;
    return { at: name.node, severity: "info", message };
  }
  return { at: name.node, severity: audience === "people" ? "info" : "warning", ...pin(context, place) };
}

function judgeJoined(context: Context, name: PrintedName): Report | undefined {
  const { model } = context;
  const members = aliasedMembersPrintedBy(model, name);
  if (members.length === 0 || audienceOf(model, name) !== "data") return undefined;
  const fact = describe(model, { name, members, choose: nameChoiceOf(context) });
  return { at: name.node, severity: "warning", message: `${fact} Select a fixed name for each item before joining.` };
}

function pin(context: Context, place: Place): Pick<Report, "message" | "fix"> {
  const { model } = context;
  const { name, choose } = place;
  const fact = describe(model, place);
  const fix = pinPrintedName(context, name, choose);
  if (!fix.edits) return { message: `${fact} There is no fix, as ${fix.obstacle}.` };
  if (!fix.member && name.form !== "GetName" && addsZeroToCombinations(model, name.enum)) {
    return { message: `${fact} There is no fix, as before .NET 8 each combination lists the further names of 0 too.` };
  }

  const example = exampleOf(model, place);
  const pinned = fix.member ?? fix.pinned?.get(example.value ?? 0n) ?? chosenFor(place, example);
  const isAsToday = namesToday(model, name, example).every(({ member, isCertain }) => isCertain && member === pinned);
  const risk = isAsToday ? "text from other runtimes may hold another" : "that may change the text";
  return {
    message: `${fact} The fix always prints ${pinned.name}, and is unsafe because ${risk}.`,
    fix: { safety: "unsafe", edits: fix.edits },
  };
}

function judgeTest(model: Model, place: Place, test: NameTest): Report | undefined {
  const at = place.name.node;
  const members = place.members.filter((member) => test.dependsOn(member));
  if (members.length > 0) {
    const remedy = "There is no fix, as the whole comparison has to change: see compare-name.";
    return { at, severity: "warning", message: `${describe(model, { ...place, members })} ${remedy}` };
  }
  if (!test.isPartial) return undefined;
  return { at, severity: "info", message: `${describe(model, place)} This test gives one result for all of them.` };
}

/** The runtime's name is fine inside a helper class, until the enum gains an alias that has no case. */
function judgeHelper(model: Model, place: Place, { change }: MissingHelperCases): Report | undefined {
  if (place.members.length === 0) return undefined;
  const pinned = chosenFor(place, exampleOf(model, place));
  const remedy = change ? `The unsafe fix adds one for ${pinned.name}.` : "Add one.";
  return {
    at: place.name.node,
    severity: "warning",
    message: `${describe(model, place)} This helper has no case for it. ${remedy}`,
    fix: change && { safety: "unsafe", edits: change },
  };
}

function mayHaveAliases(model: Model, value: SyntaxNode): boolean {
  const call = value.parent?.kind === "argument" ? callOfArgument(value.parent) : undefined;
  const method = call && callParts(call)?.name;
  // These may be given a plain number, with its enum elsewhere in the call.
  const isGetName = call !== undefined && (method === "GetName" || method === "GetEnumName");
  return model.mayInvolve("aliasedEnum", isGetName ? call : value);
}

function chosenFor({ name, choose }: Place, member: EnumMember): EnumMember {
  return choose(name.enum, member.value ?? 0n, queryOf(name)) ?? member;
}

/** Whether the name to pin is none that a runtime prints today, as that is obsolete or another is preferred. */
function isRenamedByChoice(model: Model, place: Place, member: EnumMember): boolean {
  const today = namesToday(model, place.name, member).flatMap((each) => each.member ?? []);
  return today.length > 0 && !today.includes(chosenFor(place, member));
}

/** The value that a message tells of: one whose name would change, if there is any. */
function exampleOf(model: Model, place: Place): EnumMember {
  const { name, members } = place;
  const changing =
    members.find((member) => differ(namesToday(model, name, member))) ??
    members.find((member) => isRenamedByChoice(model, place, member));
  return changing ?? members[0]!;
}

function describe(model: Model, place: Place): string {
  const example = exampleOf(model, place);
  const choices = listed(namesOfValue(example), "or") + likewise(place.members.length - 1);
  const today = describeToday(namesToday(model, place.name, example));
  return `${example.enum.name} ${example.value} may print as ${choices}, at the runtime's choice. ${today}`;
}
