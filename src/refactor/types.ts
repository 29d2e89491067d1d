import type { SourceOptions } from "../engine/options.js";
import type { Finding, Location, Outcome } from "../engine/results.js";

/** What every refactor takes. */
export interface RefactorOptions extends SourceOptions {
  /** Makes the likely changes too, and goes on although some places are left that may not compile. */
  unsafe?: boolean;
}

export interface RenameOptions extends RefactorOptions {
  /** New names by `Enum.Member` or `Enum`. Give as much of the namespace and enclosing types as makes it unique. */
  renames: Readonly<Record<string, string>>;
  /** Keeps each old name as an `[Obsolete]` alias, and makes the code that prints the value print the new name. */
  keepAlias?: boolean;
  /** A CSV, JSON or text file of further renames, as for `--map`. All of its bad lines are named at once. */
  map?: string;
}

export interface MergeOptions extends RefactorOptions {
  /** The member that goes, as `Enum.Member`. */
  member: string;
  /** The name of the member that takes its place. */
  into: string;
  /** Keeps the old name as an `[Obsolete]` alias, and makes the code that prints the value print the kept name. */
  keepAlias?: boolean;
}

/** What every refactor gives; `write` takes it. */
export interface RefactorResult extends Outcome {
  /**
   * Each place that changes, with `isPlanned`, and each that is left for you to look at. Their `transform` is the
   * refactor's name, such as `rename`.
   */
  findings: Finding[];
  summary: { changedPlaces: number; leftPlaces: number; changedFiles: number };
  /** The original text of a file that a finding names. */
  textOf(path: string): string;
}

export type RenameResult = RefactorResult;

export interface UsesOptions extends SourceOptions {
  /** `Enum` or `Enum.Member`. With no `paths`, the uses in the whole solution are listed. */
  name: string;
}

export interface Use extends Location {
  /** Relative to the working folder, with `/`. */
  file: string;
  path: string;
  start: number;
  end: number;
  /** Undefined for a use of the enum itself. */
  member: string | undefined;
  kind: "code" | "documentation" | "string" | "other-file";
  /** False where it is only spelled so, or cannot be resolved. */
  isCertain: boolean;
}

/** Its `changes` are empty. */
export interface UsesResult extends Outcome {
  /** With its namespace and enclosing types. */
  enum: string;
  /** In the order of declaration. */
  members: { name: string; uses: number; possibleUses: number }[];
  /** Ordered by file and position. Declarations are not among them. */
  uses: Use[];
  /** The text of a file that a use names. */
  textOf(path: string): string;
}

export interface MemberEntry {
  name: string;
  /** Undefined where it rests on a constant that cannot be resolved. */
  value: bigint | undefined;
  isObsolete: boolean;
}

/** One declaration of an enum, as a debug build sees it, or else as the first `#if` branch that has it does. */
export interface EnumEntry {
  /** With its namespace and enclosing types. */
  name: string;
  /** Relative to the working folder, with `/`. */
  file: string;
  line: number;
  column: number;
  /** As C# spells it, such as `ushort`. */
  underlyingType: string;
  isFlags: boolean;
  /** Whether the `#if` branches of its file, or its projects, disagree about it. */
  isConditional: boolean;
  members: MemberEntry[];
  /** The names that only some `#if` branches declare. */
  conditionalMembers: string[];
  /** The names of each value that has several. */
  aliases: string[][];
  /** The ranges, ends included, with no name between its lowest and highest value; for flags, the single bits. */
  gaps: { from: bigint; to: bigint }[];
}

export interface Inventory extends Pick<Outcome, "skipped" | "errors" | "leftOut" | "notices"> {
  /** Ordered by file and position. */
  enums: EnumEntry[];
}
