import type { Model } from "../model.js";

const FIRST_WITH_ANNOTATIONS = 8;

/**
 * Whether nullable annotations are on at an offset of the model's file. Offset 0 also stands for a new file beside it.
 * Undefined where the builds that compile the file differ, or their setting is unknown.
 */
export function hasNullableAnnotations({ file, projects }: Model, offset: number): boolean | undefined {
  if (projects.some(({ languageVersion }) => languageVersion < FIRST_WITH_ANNOTATIONS)) return false;
  const directive = file.directives.findLast(
    ({ name, argument, end }) => name === "nullable" && end <= offset && !/^\w+\s+warnings/.test(argument),
  );
  if (directive && !directive.argument.startsWith("restore")) return directive.argument.startsWith("enable");
  const settings = new Set(projects.map(({ nullable }) => nullable));
  return settings.size === 1 ? [...settings][0] : undefined;
}
