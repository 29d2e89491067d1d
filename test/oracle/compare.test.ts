import { describe, expect, test } from "vitest";
import { addedErrors, compareIl, lostProjects } from "./builds.js";
import { compare, failures } from "./compare.js";
import { formatComparison } from "./report.js";

const text = "F(E.A);\nF(x, n, lost, a?.b.c);\noff";
const at = (part) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });
const spanOf = (part) => Object.values(at(part));
const member = { ...at("E.A"), type: "E", value: "1" };
const local = { ...at("x"), type: "E" };
const enums = [{ name: "E", members: [{ name: "A", value: "1" }] }];

function judge(ours, roslyn = {}) {
  const facts = {
    path: "A.cs",
    length: text.length,
    expressions: [
      { ...member, kind: "SimpleMemberAccessExpression", isPlain: true },
      { ...local, kind: "IdentifierName", symbol: "Local", isPlain: false },
    ],
    enums: enums.map((each) => ({ ...each, start: 0 })),
    nonEnums: spanOf("n"),
    unbound: spanOf("lost"),
    disabled: spanOf("off"),
  };
  return compare([{ text, roslyn: { ...facts, ...roslyn }, ours: { expressions: [member, local], enums, ...ours } }]);
}

describe("compare", () => {
  test("passes answers that agree", () => {
    const result = judge({});
    expect(result).toMatchObject({
      all: { resolved: 2, total: 2 },
      notPlain: { resolved: 1, total: 1 },
      members: { resolved: 1, total: 1 },
    });
    expect(failures(result)).toEqual([]);
  });

  test.each([
    [[member, { ...local, type: "Other" }], "x", "we say Other, Roslyn E"],
    [[member, { ...local, type: "E?" }], "x", "we say E?, Roslyn E"],
    [[member, { ...local, value: "0" }], "x", "we say E = 0, Roslyn E"],
    [[{ ...member, value: "2" }, local], "E.A", "we say E = 2, Roslyn E = 1"],
    [[member, local, { ...at("n"), type: "E" }], "n", "we say E, Roslyn no enum"],
  ])("fails a wrong answer (%#)", (expressions, text, detail) => {
    const result = judge({ expressions });
    expect(result.wrong).toMatchObject([{ text, detail }]);
    expect(failures(result, { all: 0, notPlain: 0 })).toEqual(["wrong answers: 1"]);
  });

  test("groups misses by kind, and holds them against each threshold", () => {
    const result = judge({ expressions: [member] });
    expect([...result.misses]).toEqual([
      ["IdentifierName (Local)", [{ file: "A.cs", line: 2, text: "x", detail: "E" }]],
    ]);
    expect(failures(result)).toHaveLength(2);
    expect(failures(result, { all: 50, notPlain: 0 })).toEqual([]);
    expect(formatComparison(result, 1)).toMatch(/A\.cs:2 {2}x {2}\[E\][^]*1 of 2 {2}50\.00%/);
  });

  test("takes an unknown constant for a miss of its own, not a wrong answer", () => {
    const result = judge({ expressions: [{ ...member, value: undefined }, local] });
    expect(result).toMatchObject({
      wrong: [],
      all: { resolved: 2 },
      constants: { resolved: 0, total: 1 },
      missedConstants: [{ text: "E.A" }],
    });
  });

  test("keeps apart what Roslyn could not bind and what it has no expression for", () => {
    const result = judge({ expressions: ["lost", "F", "ff"].map((part) => ({ ...at(part), type: "E" })) });
    expect(result).toMatchObject({
      wrong: [],
      unjudged: 1,
      noCounterpart: [{ detail: "E" }, { detail: "E, in text that #if turns off" }],
    });
  });

  test("counts nullable expressions apart", () => {
    const result = judge(
      { expressions: [] },
      { expressions: [{ ...local, type: "E?", kind: "IdentifierName", isPlain: false }] },
    );
    expect(result).toMatchObject({ all: { total: 0 }, nullable: { resolved: 0, total: 1 } });
  });

  test("lets `a?.b` answer for Roslyn's `.b`", () => {
    const expressions = [
      { ...at(".b"), chainStart: at("a?").start, type: "E", kind: "MemberBindingExpression", isPlain: false },
    ];
    expect(judge({ expressions: [{ ...at("a?.b"), type: "E?" }] }, { expressions })).toMatchObject({
      all: { resolved: 1 },
      noCounterpart: [],
    });
    expect(judge({ expressions: [{ ...at("a?.b"), type: "F?" }] }, { expressions }).wrong).toHaveLength(1);
  });

  test.each([
    [[{ name: "A", value: "2" }], "wrong answers: 1"],
    [
      [
        { name: "A", value: "1" },
        { name: "B", value: "2" },
      ],
      "wrong answers: 1",
    ],
    [[{ name: "A", value: undefined }], "enum members with no value: 1"],
    [[], "enum members with no value: 1"],
  ])("fails the members %j", (members, reason) => {
    expect(failures(judge({ enums: [{ name: "E", members }] }))).toEqual([reason]);
  });

  test("fails a file that the two sides decode differently", () => {
    expect(judge({}, { length: 3 }).wrong).toMatchObject([{ detail: `we decode ${text.length} characters, Roslyn 3` }]);
  });
});

describe("builds", () => {
  const error = (line, file = "A.cs") => ({ file, line, id: "CS0103", message: "no x" });
  const build = (...errors) => [{ project: "P", errors }];

  test("an error that only moved is not added", () => {
    expect(addedErrors(build(error(1)), build(error(2)))).toEqual([]);
  });

  test("one more of the same is, and so is one in another file or project", () => {
    expect(addedErrors(build(error(1)), build(error(1), error(5)))).toMatchObject([{ line: 5 }]);
    expect(addedErrors(build(error(1)), build(error(1, "B.cs")))).toMatchObject([{ file: "B.cs" }]);
    expect(addedErrors(build(error(1)), [{ project: "Q", errors: [error(1)] }])).toMatchObject([{ project: "Q" }]);
  });

  test("a project that is gone is noticed", () => {
    expect(lostProjects(build(), [])).toEqual(["P"]);
  });

  test("projects that do not compile are not identical", () => {
    expect(compareIl(build(error(1)), build(error(1)))).toEqual([{ project: "P", verdict: "does not compile" }]);
  });
});
