import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { writeFiles } from "../../src/workspace/write.js";
import { folderWith } from "./support.js";

afterEach(() => void vi.restoreAllMocks());

/** Files that hold "old", each with a plan to write "new" and the names that it depends on. */
function planned(dependencies: Record<string, string[]>) {
  const names = Object.keys(dependencies);
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, "old"])));
  const change = { before: Buffer.from("old"), after: Buffer.from("new") };
  const plan = names.map((name) => ({
    ...change,
    path: folder.at(name),
    dependsOn: dependencies[name]!.map(folder.at),
  }));
  /** Of every file in the folder, so that a temporary file left behind shows. */
  const contents = () => Object.fromEntries(fs.readdirSync(folder.root).map((name) => [name, folder.read(name)]));
  return { ...folder, plan, contents };
}

test("keeps the mode, and writes through a symbolic link", async () => {
  const { plan, at, contents } = planned({ a: [] });
  fs.chmodSync(at("a"), 0o750);
  fs.symlinkSync("a", at("link"));
  expect(await writeFiles([{ ...plan[0]!, path: at("link") }])).toEqual({ written: [at("link")], left: [] });
  expect(contents()).toEqual({ a: "new", link: "new" });
  expect(fs.lstatSync(at("link")).isSymbolicLink()).toBe(true);
  expect(fs.statSync(at("a")).mode & 0o777).toBe(0o750);
});

test("creates a new file, but not over one that has appeared", async () => {
  const { at, read } = planned({ taken: [] });
  const plan = ["sub/fresh", "taken"].map((name) => ({
    path: at(name),
    before: undefined,
    after: Buffer.from("new"),
    dependsOn: [],
  }));
  expect(await writeFiles(plan)).toEqual({
    written: [at("sub/fresh")],
    left: [{ path: at("taken"), reason: "already exists" }],
  });
  expect([read("sub/fresh"), read("taken")]).toEqual(["new", "old"]);
});

test.each([
  ["changed since it was read", (file: string) => fs.writeFileSync(file, "own")],
  ["is read-only", (file: string) => fs.chmodSync(file, 0o444)],
  ["was deleted since it was read", (file: string) => fs.rmSync(file)],
])("a file that %s is left, with all that depend on it", async (reason, spoil) => {
  const { plan, at, contents } = planned({ indirect: ["user"], user: ["base"], base: [], other: [] });
  spoil(at("base"));
  const before = contents();
  const { left } = await writeFiles(plan);
  expect(left.map((file) => file.reason)).toEqual([
    `depends on base, which ${reason}`,
    `depends on base, which ${reason}`,
    reason,
  ]);
  expect(contents()).toEqual({ ...before, other: "new" });
});

test("allOrNone writes nothing if one file must be left", async () => {
  const { plan, at, contents } = planned({ a: [], b: [] });
  fs.chmodSync(at("b"), 0o444);
  expect((await writeFiles(plan, { allOrNone: true })).left).toHaveLength(2);
  expect(contents()).toEqual({ a: "old", b: "old" });
});

test("a full disk leaves every file whole, and a second run finishes", async () => {
  const { plan, at, contents } = planned({ a: [], b: ["c"], c: ["b"] });
  const write = fs.writeFileSync;
  let room = 2;
  vi.spyOn(fs, "writeFileSync").mockImplementation((file, data) => {
    write(file, room-- > 0 ? data : "n");
    if (room < 0) throw new Error("ENOSPC: no space left on device, write");
  });
  const { written, left } = await writeFiles(plan);
  expect(written).toEqual([at("a")]);
  expect(left.map((file) => file.reason)).toContain("could not be written: no space left on device");
  expect(contents()).toEqual({ a: "new", b: "old", c: "old" });
  vi.restoreAllMocks();
  await writeFiles(plan.slice(1));
  expect(contents()).toEqual({ a: "new", b: "new", c: "new" });
});

test("an interrupt parts no files that need each other, and what they need comes first", async () => {
  const { plan, at, contents } = planned({ user: ["a"], a: ["b"], b: ["a"] });
  const controller = new AbortController();
  const rename = fs.renameSync;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    rename(from, to);
    controller.abort();
  });
  const { left } = await writeFiles(plan, { signal: controller.signal });
  expect(left).toEqual([{ path: at("user"), reason: "was not written, because the run was interrupted" }]);
  expect(contents()).toEqual({ user: "old", a: "new", b: "new" });
});

test("if one of a group cannot be replaced, the others get their old contents back", async () => {
  const { plan, at, contents } = planned({ a: [], b: [] });
  const fresh = { path: at("fresh"), before: undefined, after: Buffer.from("new"), dependsOn: [] };
  const rename = fs.renameSync;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to === at("b")) throw new Error("EBUSY: resource busy or locked, rename");
    rename(from, to);
  });
  const { written, left } = await writeFiles([fresh, ...plan], { allOrNone: true });
  expect(written).toEqual([]);
  expect(left.at(-1)).toEqual({ path: at("b"), reason: "could not be written: resource busy or locked" });
  expect(contents()).toEqual({ a: "old", b: "old" });
});

test("on Windows, a replace that meets a lock is tried again", async () => {
  const { plan, contents } = planned({ a: [] });
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  const locked = (code: string) => () => {
    throw Object.assign(new Error(code), { code });
  };
  vi.spyOn(fs, "renameSync").mockImplementationOnce(locked("EPERM")).mockImplementationOnce(locked("EBUSY"));
  expect((await writeFiles(plan)).left).toEqual([]);
  expect(contents()).toEqual({ a: "new" });
});
