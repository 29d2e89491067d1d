// Which of a value's names each runtime prints. .NET leaves that unspecified, but it follows from how a runtime sorts
// the members and searches them.
import { obtain } from "../../collections.js";
import { availabilityOf } from "../../metadata/frameworks.js";
import { EVERYWHERE } from "../../metadata/types.js";
import type { EnumMember, EnumType } from "../../semantics/enums/enum-type.js";
import type { Model } from "../../semantics/model.js";
import { parseFramework } from "../../workspace/frameworks.js";
import type { Project } from "../../workspace/types.js";
import { bitsOf } from "../bits.js";
import { inIntrosortOrder, inQuicksortOrder, type Keyed } from "./runtime-sorts.js";

/** How a name is asked for: with a format of `ToString`, or from `Enum.GetName`. */
export type NameQuery = "G" | "F" | "GetName";

/** What one runtime prints for a value with several names. */
export interface RuntimeName {
  /** Such as `.NET 8` or `.NET Framework 4.8`. */
  readonly runtime: string;
  /** Undefined where it cannot be worked out, or this runtime has no name for the value. */
  readonly member: EnumMember | undefined;
  /** False for a framework's enum on any other runtime than the one whose order of members is known. */
  readonly isCertain: boolean;
}

interface Runtime {
  readonly moniker: string;
  readonly label: string;
  /** Rises with time: .NET Framework 4 is 0, and its older runtime -1. */
  readonly generation: number;
}

interface Entry extends Keyed {
  readonly member: EnumMember;
}

/** One runtime for each way of choosing, for code whose runtime is not known. */
const ANY_RUNTIME = ["net48", "net7.0", "net10.0"];
/** The catalog lists each enum's members in the order in which this runtime declares them. */
const RUNTIME_OF_CATALOG = "net10.0";
const FIRST_WITH_SCAN = 7;
const FIRST_WITH_INTROSORT = 8;
/** A runtime that scans does so for an enum of up to this many members, and bisects a larger one. */
const MAX_SCANNED = 32;

const runtimesByProject = new WeakMap<Project, readonly Runtime[]>();
/** A large enum has many aliases and many uses, and is sorted once for each runtime. */
const tables = new WeakMap<readonly bigint[], Map<string, readonly Entry[] | undefined>>();

/** The name that a value has on each runtime that the file's code may run on, the newest first. */
export function runtimeNamesOf(model: Model, type: EnumType, value: bigint, query: NameQuery): RuntimeName[] {
  const isFromCatalog = type.definition.availability !== EVERYWHERE;
  return runtimesOf(model).map((runtime) => ({
    runtime: runtime.label,
    member: memberPrintedBy(runtime, type, value, query),
    isCertain: !isFromCatalog || runtime.moniker === RUNTIME_OF_CATALOG,
  }));
}

/**
 * Whether the runtime prints a name of 0 among other flags.
 * Before .NET 8, each name of 0 but the first is added to every combination of flags.
 */
export function addsZeroToCombinations(model: Model, type: EnumType): boolean {
  const [newest] = runtimesOf(model);
  const isOld = newest !== undefined && newest.generation < FIRST_WITH_INTROSORT;
  return isOld && type.isFlags && type.membersWithValue(0n).length > 1;
}

function runtimesOf(model: Model): readonly Runtime[] {
  return obtain(runtimesByProject, model.project, () => {
    // A library runs on the runtime of each program that uses it.
    const { projects } = model.compilation.solution.sources;
    const hosts = projects.filter((each) => each === model.project || each.references.includes(model.project));
    const monikers = hosts.flatMap(({ frameworks, frameworksAreKnown }) => (frameworksAreKnown ? frameworks : []));
    const known = runtimesFor(monikers);
    return known.length > 0 ? known : runtimesFor(ANY_RUNTIME);
  });
}

function runtimesFor(monikers: readonly string[]): Runtime[] {
  const runtimes = [...new Set(monikers)].flatMap((moniker) => runtimeFor(moniker) ?? []);
  return runtimes.sort((a, b) => b.generation - a.generation);
}

/** Undefined for .NET Standard, which is no runtime. */
function runtimeFor(moniker: string): Runtime | undefined {
  const framework = parseFramework(moniker);
  if (!framework || framework.family === "netstandard") return undefined;
  const { family, version } = framework;
  const major = Number.parseInt(version);
  if (family === "netframework") return { moniker, label: `.NET Framework ${version}`, generation: major < 4 ? -1 : 0 };
  return { moniker, label: major < 5 ? `.NET Core ${version}` : `.NET ${major}`, generation: major };
}

function memberPrintedBy(runtime: Runtime, type: EnumType, value: bigint, query: NameQuery): EnumMember | undefined {
  const byRuntime = obtain(tables, type.values, () => new Map<string, readonly Entry[] | undefined>());
  const table = obtain(byRuntime, runtime.moniker, () => tableOf(runtime, type));
  if (!table) return undefined;

  const key = bitsOf(type, value);
  const hasKey = (entry: Entry): boolean => entry.key === key;
  const printsFlags = query === "F" || (query === "G" && type.isFlags);
  // Flags are matched from the highest down, but 0 is looked for only in the first place.
  if (printsFlags) return (key === 0n ? table.find(hasKey) : table.findLast(hasKey))?.member;
  const scans = runtime.generation >= FIRST_WITH_SCAN && table.length <= MAX_SCANNED;
  return (scans ? table.find(hasKey) : bisect(table, key))?.member;
}

/** The members that the runtime has, in the order in which it searches them. */
function tableOf({ moniker, generation }: Runtime, type: EnumType): Entry[] | undefined {
  if (generation < 0 || !type.isComplete) return undefined;
  const version = availabilityOf(moniker);
  const members = type.members.filter(({ availability }) => (availability & version) !== 0);
  const entries = members.map((member) => ({ member, key: bitsOf(type, member.value ?? 0n) }));
  return generation >= FIRST_WITH_INTROSORT ? inIntrosortOrder(entries) : inQuicksortOrder(entries);
}

function bisect(table: readonly Entry[], key: bigint): Entry | undefined {
  let low = 0;
  let high = table.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const entry = table[middle]!;
    if (entry.key === key) return entry;
    if (entry.key < key) low = middle + 1;
    else high = middle - 1;
  }
  return undefined;
}
