import { expect, test } from "vitest";
import { run, type RunOptions } from "../../src/index.js";

/** The result must be that of a run which passes over nothing. */
async function runBothWays(sources: Record<string, string>, options: RunOptions = {}) {
  const outcomes = [];
  for (const prefilter of [true, false]) {
    const { findings, changes } = await run({ sources, prefilter, ...options });
    outcomes.push({
      findings: findings.map(({ transform, line, fix }) => `${line} ${transform} ${fix}`),
      after: changes.map(({ after }) => after).join(""),
    });
  }
  expect(outcomes[0]).toEqual(outcomes[1]);
  return outcomes[0];
}

const OTHER_BRANCH = "#if X\n  void OnlyInX() { }\n#endif";

test("a member with a finding is read under every choice of symbols, so its fix stands", async () => {
  const source = `enum Suit { Club }\nclass C {\n  string M() => Suit.Club.ToString();\n${OTHER_BRANCH}\n}`;
  expect((await runBothWays({ "C.cs": source })).findings).toEqual(["3 prefer-nameof safe"]);
});

test.each([
  ["its own code", "bool M(Day a) =>\n#if X\n a != Day.Mon ||\n#else\n a == Day.Mon ||\n#endif\n a != Day.Tue;"],
  ["a declaration", "bool M() => a != Day.Mon || a != Day.Tue;\n#if X\n Day a;\n#else\n dynamic a;\n#endif"],
])("a member with no finding is read again if %s differs", async (_, members) => {
  const { findings } = await runBothWays({ "C.cs": `enum Day { Mon, Tue }\nclass C {\n${members}\n}` });
  expect(findings).toEqual([expect.stringContaining("impossible-test")]);
});

test("what a transform reports at the end of a file may stem from another member", async () => {
  const members = 'string mode = "fast";\n  void Slow() { mode = "safe"; }\n  bool IsFast => mode == "fast";';
  const source = `class C {\n  ${members}\n${OTHER_BRANCH}\n}`;
  const { findings } = await runBothWays({ "C.cs": source }, { transforms: ["extract-enum"] });
  expect(findings).toEqual(["2 extract-enum safe"]);
});

test("a pass of fixes leads to others in the same member, and to those of a transform that runs last", async () => {
  const source = `enum Suit { Club, Heart, Spade }
class C {
  bool M(Suit s) => s.ToString() == "Club" || s.ToString() == "Heart";
  Suit N() => Suit.Spade;
}`;
  const { after } = await runBothWays(
    { "C.cs": source },
    { transforms: ["compare-name", "or-pattern", "shorten-names"], languageVersion: 12 },
  );
  expect(after).toContain("s is Club or Heart;\n  Suit N() => Spade;");
});
