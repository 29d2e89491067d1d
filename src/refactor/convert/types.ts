import type { Remark } from "../refusal.js";
import type { RefactorOptions, RefactorResult } from "../types.js";

export interface ConvertOptions extends RefactorOptions {
  /** A class of constants, some of them as `Type.Prefix*`, a field, property or method, or `Type.Method.parameter`. */
  target: string;
  /** The enum, which is declared unless it exists. */
  to: string;
  /** The members' names, each as `Name` or `Name=value`. For a `bool`, that of false and then that of true. */
  members?: readonly string[];
  /** Slots that keep their types, named like the target. */
  stopAt?: readonly string[];
  /** Marks the constants that are no longer used as obsolete, where they would be removed. */
  keepConstants?: boolean;
}

export interface ConvertResult extends RefactorResult {
  /** The enum's full name. */
  enumName: string;
  /** The declarations that get the enum, each with its name and new type as the message. */
  retyped: Remark[];
  /** The places where a value is converted from or to its old form. */
  borders: Remark[];
}
