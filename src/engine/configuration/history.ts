import { UsageError } from "../../errors.js";
import type { Registry } from "../registry/registry.js";
import type { Transform } from "../transform.js";

/**
 * The transforms that the flags turn on. The family `history` runs only with something to compare with. It is then added
 * whole, unless the flags name some of it.
 */
export function withHistoryIf(
  hasBase: boolean,
  named: readonly Transform[],
  byDefault: readonly Transform[],
  registry: Registry,
): Transform[] {
  const family = registry.all.filter(({ id, family }) => family === "history" && !registry.given.has(id));
  const asked = named.find((transform) => family.includes(transform));
  if (asked && !hasBase) {
    throw new UsageError(
      `${asked.id} needs an earlier version to compare with.`,
      "Add --against <ref>, such as --against main.",
    );
  }
  const others = byDefault.filter((transform) => !family.includes(transform));
  return [...named, ...others, ...(hasBase && !asked ? family : [])];
}
