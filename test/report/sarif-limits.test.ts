import { expect, test } from "vitest";
import { listTransforms } from "../../src/index.js";
import { formatSarif } from "../../src/report/sarif.js";
import { messageOf, ruleOf } from "../../src/report/sarif-text.js";
import { onName, runOn } from "../engine/rules.js";

test("every rule has help with its whole description, and descriptions that GitHub takes", async () => {
  for (const transform of await listTransforms()) {
    const { help, shortDescription, fullDescription } = ruleOf(transform);
    expect(help.text).toContain(transform.description.trim());
    expect(Math.max(shortDescription.text.length, fullDescription.text.length)).toBeLessThanOrEqual(1024);
  }
  expect(ruleOf({ id: "mine", summary: "Mine." }).help.text).toBe("Mine.");
});

test("a cut splits neither an escape nor a surrogate pair", () => {
  expect(messageOf("{".repeat(2000)).text).toBe(`${"{{".repeat(511)}…`);
  expect(messageOf("😀".repeat(2000)).text).toBe(`${"😀".repeat(511)}…`);
});

test("of too many results the gravest are kept, and a notification says so", async () => {
  const result = await runOn({ "A.cs": "class A { }" }, [onName("mine", "A", () => ({}))]);
  const [info] = result.findings;
  const findings = [...Array(25_000).fill(info), { ...info, severity: "error" }];
  const [{ results, invocations }] = JSON.parse(formatSarif({ ...result, findings }, "1")).runs;
  expect([results.length, results[0].level]).toEqual([25_000, "error"]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("25000 most severe of 25001");
});
