import { describe, expect } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, linuxTest, NEW, OLD, project } from "./support.js";

const ESCAPE = "\x1b";

describe("--interactive", () => {
  const files = {
    "A.cs": classWith("A", OLD, OLD, "old", OLD),
    "other.ts": script("other", "old", 'replace("null");'),
  };

  linuxTest.each([
    ["yes and no", ["y", "n", "N", "?y\r"], [NEW, OLD, "old", NEW], 0],
    ["all of one transform", ["n", "a", "n"], [OLD, NEW, "old", NEW], 0],
    ["quit keeps what was accepted", ["y", "q"], [NEW, OLD, "old", OLD], 0],
    ["Ctrl-C writes nothing", ["y", "\x03"], [OLD, OLD, "old", OLD], 130],
  ])("%s", async (_name, keys, values, status) => {
    const folder = project(files);
    const session = await folder.terminal("-i -t prefer-nameof,other.ts", keys);
    expect(session).toMatchObject({
      status,
      prompts: keys.length,
      screen: expect.stringContaining(`+    string f0 = ${NEW};`),
    });
    expect(folder.read("A.cs")).toBe(classWith("A", ...values));
  });
});

linuxTest("a terminal gets colour, unless NO_COLOR is set", async () => {
  const folder = project({ "A.cs": classWith("A", OLD) });
  expect((await folder.terminal("")).screen).toContain(`${ESCAPE}[32m+    string f0 = ${NEW};`);
  const { screen } = await folder.terminal("--quiet", [], { NO_COLOR: "1" });
  expect([screen.includes(NEW), screen.includes(ESCAPE)]).toEqual([true, false]);
});

linuxTest("control characters in code and in file names do not reach the terminal", async () => {
  const title = `${ESCAPE}]0;title\x07`;
  const { screen } = await project({ [`A${title}.cs`]: classWith("A", `/* ${title} \u202e */ ${OLD}`) }).terminal("");
  expect(screen).toContain("\\u001b]0;title\\u0007 \\u202e");
  for (const raw of [`${ESCAPE}]`, "\x07", "\u202e"]) expect(screen).not.toContain(raw);
});

linuxTest("a long run shows its progress on a terminal alone, and erases it", async () => {
  const folder = project({
    "A.cs": classWith("A"),
    "slow.ts": script("slow", "A", "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);"),
  });
  const { screen } = await folder.terminal("-t slow.ts", [], { NO_COLOR: "1" });
  expect(screen).toContain("Examining files: 1 of 2");
  expect(screen).toContain(`\r${ESCAPE}[KNo findings`);
  expect((await folder.terminal("-t slow.ts --quiet")).screen).toBe("");
  expect(folder.cli("-t", "slow.ts").stderr).not.toContain("Examining");
});
