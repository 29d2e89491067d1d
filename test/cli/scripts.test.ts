import { expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, expectUsageError, project } from "./support.js";

const SOURCES = { "A.cs": classWith("A", "old"), "B.cs": classWith("B", "old"), "C.cs": classWith("C", "old") };

test.each(["rule.ts", "rule.js", "my rules/rule.mjs"])(
  "%s loads with no enumshift beside it, and its logging stays out of the diff",
  (name) => {
    const folder = project({ ...SOURCES, [name]: script("rule", "old", 'console.log("thinking"); replace("null");') });
    const { status, stdout, stderr } = folder.cli("-t", name, "--jobs", "2");
    expect([
      status,
      stdout.match(/^\+ .*null/gm).length,
      stdout.includes("thinking"),
      stderr.includes("thinking"),
    ]).toEqual([0, 3, false, true]);
  },
);

test("a script may have types, and import its own modules, which may import enumshift", () => {
  const folder = project({
    ...SOURCES,
    "all.ts":
      'import type { Transform } from "enumshift";\nimport one from "./one.js";\nimport two from "./two.mjs";\nexport default [one, two] satisfies Transform[];',
    "one.ts": script("one", "A", "report({});"),
    "two.mjs": script("two", "B", "report({});"),
  });
  expect(folder.json("-t", "all.ts").findings.map(({ transform }) => transform)).toEqual(["one", "two"]);
  expect(folder.cli("explain", "all.ts").stdout).toMatch(/^one [^]*^two /m);
});

test.each([
  ["\n\nconst = 1;", "Could not load rule.ts:3: "],
  ["interface I {\n  a: 1;\n}\nthrow new Error('not today');", "Could not load rule.ts:4: not today"],
  ["\nimport 'no-such-module';", "Could not load rule.ts:2: Cannot find module 'no-such-module'"],
  ["export const rule = 1;", "The default export of rule.ts cannot be used"],
  [script("rule", "old", "", 'triggers: ["old"],'), "array of regular expressions"],
  [script("rule", "old", "").replace("create: ", "create: async "), "must not be async"],
  [script("prefer-nameof", "old", ""), "is taken"],
])("a script that does not load is named: %j", (text, message) =>
  expectUsageError(project({ "rule.ts": text }).cli("-t", "rule.ts"), message),
);

test.each(["1", "3"])(
  "a script that throws costs one file, is named with its line, and exits 2, with --jobs %s",
  (jobs) => {
    const folder = project({
      ...SOURCES,
      "rule.ts": script("rule", "old", 'if (pathOf(node).endsWith("B.cs")) throw new Error("no B"); replace("null");'),
    });
    const { status, stderr } = folder.cli("-t", "rule.ts", "--write", "--jobs", jobs);
    expect(stderr).toContain("error: B.cs: rule threw at rule.ts:9: no B\n");
    expect([status, Object.keys(SOURCES).map((name) => folder.read(name).includes("null"))]).toEqual([
      2,
      [true, false, true],
    ]);
  },
);

test("--jobs runs a script on that many threads, and a small run uses one", () => {
  const folder = project({ ...SOURCES, "rule.ts": script("rule", "old", "report({ message: String(threadId) });") });
  const threads = (...args) =>
    new Set(folder.json("-t", "rule.ts", ...args).findings.map(({ message }) => message)).size;
  expect([threads(), threads("--jobs", "3")]).toEqual([1, 3]);
});

test("a run that proves long takes on workers by itself", () => {
  // Four cores, and a clock on which a second passes at every look.
  const machine = `let seconds = 0; require("os").availableParallelism = () => 4; performance.now = () => ++seconds * 1e3; process.cpuUsage = () => ({ user: seconds * 1e6 });`;
  const awaitWorker =
    'if (threadId > 0) fs.writeFileSync("joined", ""); else if (!fs.existsSync("joined")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);';
  const sources = Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`A${index}.cs`, classWith(`A${index}`, "old")]),
  );
  const folder = project({
    ...sources,
    "machine.cjs": machine,
    "rule.ts": script("rule", "old", `${awaitWorker} report({ message: String(threadId) });`),
  });
  const { findings } = JSON.parse(
    folder.cliWith({ env: { NODE_OPTIONS: "--require ./machine.cjs" } }, "-t", "rule.ts", "--format", "json").stdout,
  );
  expect(findings).toHaveLength(100);
  expect(findings.some(({ message }) => message !== "0")).toBe(true);
});

test("the files of a worker that dies are examined by the main thread", () => {
  const folder = project({
    ...SOURCES,
    "rule.ts": script("rule", "old", "if (threadId > 0) process.exit(); report({});"),
  });
  expect(folder.places("-t", "rule.ts", "--jobs", "3")).toEqual(["A.cs:3", "B.cs:3", "C.cs:3"]);
});
