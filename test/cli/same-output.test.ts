import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { asSolution, FIXTURE_SOURCES } from "./corpus.js";
import { project } from "./support.js";

function hasNativeParser() {
  try {
    return Boolean(createRequire(import.meta.url)("tree-sitter"));
  } catch {
    return false;
  }
}

const outputWith = (env, ...args: string[]) => {
  const { status, stdout, stderr } = project(asSolution(FIXTURE_SOURCES)).cliWith(
    { env },
    "--all",
    "--unsafe",
    "--verbose",
    ...args,
  );
  return { status, stdout, stderr };
};
let usual;

test.for([
  ["with the filters off", { ENUMSHIFT_FILTERS: "off" }, "1"],
  ["on two threads", {}, "2"],
  ["on five threads", {}, "5"],
  ["with the native parser", { ENUMSHIFT_PARSER: "native" }, "1"],
])("all fixtures give the same output %s", ([, env, jobs], { skip }) => {
  if (env.ENUMSHIFT_PARSER === "native" && !hasNativeParser()) skip("the native parser is not installed");
  usual ??= outputWith({ ENUMSHIFT_PARSER: "wasm" }, "--jobs", "1");
  expect(usual).toMatchObject({ status: 0, stdout: expect.stringContaining("nameof(") });
  expect(outputWith(env, "--jobs", jobs)).toEqual(usual);
});
