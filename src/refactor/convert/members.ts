// The enum's members: which value each stands for, and what it is called.
import type { Flow, Value } from "../../analysis/flow/graph.js";
import { memberNameFor } from "../../analysis/flow/member-names.js";
import type { Trace } from "../../analysis/flow/trace.js";
import { compareText } from "../../collections.js";
import { UsageError } from "../../errors.js";
import type { EnumType } from "../../semantics/enums/enum-type.js";
import type { Member } from "../../semantics/symbols.js";
import { suggest } from "../../suggestions.js";
import { isValidName } from "../../syntax/identifiers.js";
import type { Request } from "./request.js";

export interface NewMember {
  readonly name: string;
  readonly value: Value;
  /** The constant that it stands for, whose comments it takes. */
  readonly constant: Member | undefined;
}

type Unnamed = Omit<NewMember, "name">;

export function literalOf(value: Value): string {
  if (typeof value !== "string") return String(value);
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u0085\u2028\u2029]/g, escape);
}

function compareFlows({ site: a, to: aTo }: Flow, { site: b, to: bTo }: Flow): number {
  const byKind = Number(aTo.kind === "test") - Number(bTo.kind === "test");
  return byKind || compareText(a.model.file.path, b.model.file.path) || a.node.start - b.node.start;
}

/** Numbers in ascending order. Texts in the order of the code, those that are held before those only compared with. */
function valuesIn(trace: Trace, { constants, keyword }: Request): Unnamed[] {
  if (keyword === "bool" && constants.length === 0) {
    return [false, true].map((value) => ({ value, constant: undefined }));
  }
  if (constants.length > 0) {
    const startsEmpty = trace.flows.some(({ from, to }) => from.value === "" && trace.cells.has(to));
    const declared = constants.map(({ value, member }) => ({ value, constant: member }));
    return startsEmpty ? [...declared, { value: "", constant: undefined }] : declared;
  }
  const flows = trace.flows.filter(({ from, to }) => from.value !== undefined && trace.cells.has(to) && !to.isOrdering);
  const byValue = new Map<Value, Member | undefined>();
  for (const flow of [...flows, ...trace.parsedFlows].sort(compareFlows)) {
    const value = trace.memberValueOf(flow)!;
    byValue.set(value, byValue.get(value) ?? (flow.from.constant?.declaration ? flow.from.constant : undefined));
  }
  const values = [...byValue].map(([value, constant]) => ({ value, constant }));
  return keyword === "string" ? values : values.sort((a, b) => (a.value < b.value ? -1 : 1));
}

/** What `--members` says: names in the order of the values, or `Name=value`, which may also add a value. */
function givenNames(values: Unnamed[], { options, keyword }: Request): Map<Value, string> {
  const entries = (options.members ?? []).map((entry) => /^\s*([^=]*?)\s*(?:=(.*))?$/s.exec(entry)!);
  const invalid = entries.find(([, name]) => !isValidName(name!));
  if (invalid) throw new UsageError(`--members: ${literalOf(invalid[1]!)} cannot be the name of a member.`);
  const parse = (text: string): Value => {
    if (keyword === "string") return text;
    if (keyword === "bool" && /^(?:true|false)$/.test(text)) return text === "true";
    if (keyword !== "bool" && /^(?:-?\d+|0x[\da-f]+)$/i.test(text)) return BigInt(text);
    throw new UsageError(`--members: ${text} is no ${keyword}.`);
  };
  if (entries.every(([, , value]) => value !== undefined)) {
    return new Map(entries.map(([, name, value]) => [parse(value!), name!]));
  }
  if (entries.length === values.length && entries.every(([, , value]) => value === undefined)) {
    return new Map(values.map(({ value }, index) => [value, entries[index]![1]!]));
  }
  const listed = values.map(({ value }) => literalOf(value)).join(", ");
  throw new UsageError(
    `--members needs ${values.length} names, for ${listed}, in that order.`,
    "Or give each as Name=value.",
  );
}

/** `TriggerDaily` is `Daily` where the target is `Trigger*`. */
function nameOfConstant({ name }: Member, { options, name: enumName, constants }: Request): string {
  const [, prefix = "", suffix = ""] = /([^.*]*)\*(?:.*\*)?([^.*]*)$/.exec(options.target) ?? [];
  const start = constants.length === 0 && name.startsWith(enumName) ? enumName.length : prefix.length;
  const short = name.slice(start, name.length - suffix.length).replace(/^_+|_+$/g, "");
  return /^\p{Lu}/u.test(short) ? short : name;
}

function nameInExisting(type: EnumType, { value, constant }: Unnamed, request: Request): string | undefined {
  const usable = type.members.filter(({ isObsolete }) => !isObsolete);
  if (typeof value === "bigint") return usable.find((member) => member.value === value)?.name;
  const simplified = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  const clues = [String(value), ...(constant ? [nameOfConstant(constant, request)] : [])].map(simplified);
  const match =
    usable.find(({ name }) => name === value) ?? usable.find(({ name }) => clues.includes(simplified(name)));
  return match?.name;
}

/** Whether most members of the project's enums are written like `NEXT_DAY`. */
function prefersCapitals({ first: { model } }: Request): boolean {
  const { solution } = model.compilation;
  const texts = model.project.files.map((path) => solution.textOf(path) ?? "").filter((text) => text.includes("enum"));
  const bodies = texts.flatMap((text) =>
    [...text.matchAll(/\benum\s+\w+[^{;]*(\{[^{}]*\})/g)].map((match) => match[1]!),
  );
  const names = bodies.flatMap((body) => [...body.matchAll(/[{,]\s*(\w{3,})\s*(?=[,=}])/g)].map((match) => match[1]!));
  return names.filter((name) => name === name.toUpperCase()).length * 2 > names.length;
}

function defaultName(unnamed: Unnamed, request: Request, capitals: boolean): string | undefined {
  const { value, constant } = unnamed;
  if (request.existing) return nameInExisting(request.existing, unnamed, request);
  if (constant && /^\p{Lu}/u.test(constant.name)) return nameOfConstant(constant, request);
  const text = constant?.name ?? value;
  if (typeof text !== "string") return undefined;
  const name = memberNameFor(request.name, text);
  if (!isValidName(name)) return undefined;
  return capitals ? name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})/gu, "_").toUpperCase() : name;
}

function missingNames(unnamed: readonly Unnamed[], { existing, keyword, name }: Request): UsageError {
  if (keyword === "bool") {
    return new UsageError(
      "A bool needs --members: the name for false, then that for true.",
      "For example: --members Keep,Replace",
    );
  }
  const values = unnamed.map(({ value }) => literalOf(value)).join(", ");
  const fault = existing ? `${name} has no member for ${values}.` : `No name can be made for ${values}.`;
  return new UsageError(fault, `Name the members with --members, as in --members Name=${String(unnamed[0]!.value)}.`);
}

function checkNames(members: readonly NewMember[], { existing, name: enumName }: Request): void {
  for (const { name, value } of members) {
    const twin = members.find((other) => other.name === name && other.value !== value);
    if (twin) {
      const values = `${literalOf(value)} and ${literalOf(twin.value)}`;
      throw new UsageError(
        `${values} would both be ${enumName}.${name}.`,
        "Tell them apart with --members Name=value.",
      );
    }
    if (!existing) continue;
    const member = existing.member(name);
    if (!member) {
      throw new UsageError(
        `${enumName} has no member ${name}.`,
        suggest(
          name,
          existing.members.map((each) => each.name),
        ),
      );
    }
    if (typeof value === "bigint" && member.value !== value) {
      throw new UsageError(`${enumName}.${name} is not ${value}.`);
    }
  }
}

/** Only a number may have several members. A constant that several `#if` branches declare has one. */
function withoutRepeats(values: readonly Unnamed[]): Unnamed[] {
  const isSame = (a: Unnamed, b: Unnamed): boolean =>
    a.value === b.value && (typeof a.value === "string" || a.constant?.name === b.constant?.name);
  return values.filter((each) => values.find((other) => isSame(each, other)) === each);
}

/** Of several members with one value, the first is the one that code names. */
export function planMembers(trace: Trace, request: Request): NewMember[] {
  const values = withoutRepeats(valuesIn(trace, request));
  const given = givenNames(values, request);
  const added = [...given.keys()].filter((value) => !values.some((each) => each.value === value));
  const capitals = !request.existing && prefersCapitals(request);
  const named = [...values, ...added.map((value) => ({ value, constant: undefined }))].map((each) => ({
    ...each,
    name: given.get(each.value) ?? defaultName(each, request, capitals),
  }));

  // An enum holds any number, with a name or without.
  const mayLackName = request.existing !== undefined && request.keyword !== "string" && request.keyword !== "bool";
  const held = new Set(trace.flows.filter(({ to }) => to.kind !== "test").map(({ from }) => from.value));
  const unnamed = named.filter(
    ({ name, value }) => name === undefined && (typeof value !== "bigint" || held.has(value)),
  );
  if (unnamed.length > 0 && !mayLackName) throw missingNames(unnamed, request);
  const members = named.filter((each): each is NewMember => each.name !== undefined);
  checkNames(members, request);
  if (members.length === 0 && !request.existing) {
    throw new UsageError(
      `No constant reaches ${request.options.target}, so the enum would have no members.`,
      "Give them with --members Name=value.",
    );
  }
  return members;
}
