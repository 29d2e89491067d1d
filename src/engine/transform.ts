import type { Subject } from "../semantics/clues/marks.js";
import type { EnumType } from "../semantics/enums/enum-type.js";
import type { Model } from "../semantics/model.js";
import type { Listeners } from "../syntax/listeners.js";
import type { Span } from "../syntax/span.js";
import type { Editor } from "../edits/editor.js";
import type { Change, Safety } from "../edits/edit.js";
import type { Severity } from "./findings.js";
import type { Need } from "./prefilter/needs.js";

export type { Listeners };

export interface TransformOption {
  description: string;
  /** Its type is the option's type. */
  default: string | number | boolean;
  choices?: readonly string[];
  /** Whether it takes several of the `choices`, with commas between them. */
  isList?: boolean;
}

export interface Report {
  /** The node or range that the finding is about. */
  at: Span;
  severity: Severity;
  /** What goes wrong, with the real values, and why the fix is unsafe or missing. */
  message: string;
  /** Its edits apply together or not at all. */
  fix?: { safety: Safety; edits: Change } | undefined;
  /** Why a fix that would be wanted is not offered, as a clause: "the name may clash with a generated member". */
  withheld?: string | undefined;
  /** Withholds the fix, as it may not compile beside packages that cannot be seen. The summary counts these. */
  needsRestore?: boolean | undefined;
  /**
   * The enum or enums that it is about, or the name of one that is yet to be declared, for `--enum` and `--statistics`.
   * It is needed only where the code at `at` does not show it.
   */
  enum?: EnumType | readonly EnumType[] | string | undefined;
}

export interface Context {
  readonly model: Model;
  readonly edit: Editor;
  /** Every option of the transform, with the user's values in place of the defaults. */
  readonly options: Readonly<Record<string, string | number | boolean>>;
  report(report: Report): void;
}

export interface ScanContext<Fact = unknown> {
  readonly model: Model;
  /** Keeps a fact. It must be plain data: text, numbers, bigints, booleans, and arrays and plain objects of those. */
  record(fact: Fact): void;
}

/** A look at every file, those that may not be edited too, before a transform reports on any. */
export interface Scan<Fact = unknown> {
  /** As the `needs` of a transform. */
  needs?: readonly Need[];
  /** Called once for each file and each choice of `#if` symbols that matters. Equal facts from one file count once. */
  create(context: ScanContext<Fact>): Listeners;
}

export interface Transform {
  /** In lower case with hyphens. */
  id: string;
  family?: string;
  /** Whether it runs only when asked for. */
  isOptIn?: boolean;
  /** Whether its fixes wait until no other fix is left in the file, as they change what the names in those mean. */
  runsLast?: boolean;
  /** One line. */
  summary: string;
  /** Markdown: what it finds, why that matters, and when its fix is safe. */
  description?: string;
  /** Analyzer rules whose `#pragma warning disable` and `[SuppressMessage]` silence it too. */
  analyzerIds?: readonly string[];
  options?: Readonly<Record<string, TransformOption>>;
  example?: { before: string; after: string };
  /**
   * Speeds it up. Listeners hear only of the statements and declarations that meet one of these needs. With an empty
   * list only `end` is called, in every file.
   */
  needs?: readonly Need[];
  /**
   * The older form of `needs`: listeners hear only of the statements and declarations in whose own text a pattern
   * matches. Patterns see the code with comments blanked and the text of strings replaced by backticks.
   */
  triggers?: readonly RegExp[];
  /** Narrows `triggers` to the statements and declarations whose own text may involve this. */
  subject?: Subject;
  /** Gathers facts from every file of the solution first. `create` then gets them as `facts`. */
  scan?: Scan;
  /** Called for each file and each choice of `#if` symbols that matters. A fix is kept if all of them agree on it. */
  create(context: Context): Listeners;
}

/** A transform as its author writes it, with the type of the facts that its scan records. */
export interface TransformDefinition<Fact = unknown> extends Omit<Transform, "scan" | "create"> {
  scan?: Scan<Fact>;
  /**
   * `facts` are in the order of their files' paths. Without a scan there are none. `note` adds a sentence to the run's
   * summary, where it stands once however often it is given.
   */
  create(context: Context & { readonly facts: readonly Fact[]; note(sentence: string): void }): Listeners;
}

/** Gives a transform's definition its types. */
export function defineTransform<Fact = unknown>(transform: TransformDefinition<Fact>): Transform {
  return transform;
}
