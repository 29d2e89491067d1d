import { describe, expect, test } from "vitest";
import { compileAndRun, findSdk, type ProgramOptions, type Sources } from "../../src/testing/dotnet.js";

export * from "../../src/testing/dotnet.js";

export const hasSdk = findSdk() !== undefined;

/** `test` and `describe` for what needs the .NET SDK. Without one they skip; the global setup says so, or fails under CI. */
export const sdkTest = test.skipIf(!hasSdk);
export const sdkDescribe = describe.skipIf(!hasSdk);

/** What the program prints; undefined for a library. Fails the test if it does not compile. */
export async function outputOf(sources: Sources | string, options?: ProgramOptions) {
  const { errors, output } = await compileAndRun(
    typeof sources === "string" ? { "Program.cs": sources } : sources,
    options,
  );
  expect(errors, "compiler errors").toEqual([]);
  return output;
}
