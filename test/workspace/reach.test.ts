// Which folders, solutions and checkouts a run reaches into, and what it knows that it cannot see.
import { expect, test } from "vitest";
import { emptyFiles, folderWith, sdkProject } from "./support.js";

test("obj and bin are sources below a project's top level, unless a build has been there", async () => {
  const folder = folderWith({
    "App/App.csproj": sdkProject(),
    ...emptyFiles("App/obj/A.cs", "App/Formats/obj/B.cs", "App/Old/obj/C.cs", "App/Old/obj/project.assets.json"),
  });
  expect(folder.names((await folder.open()).targets)).toEqual(["App/Formats/obj/B.cs"]);
});

test("a bin beside a project holds sources once the project compiles them", async () => {
  const listed = '<Compile Include="bin/B.cs;bin/Debug/Made.cs;obj/Ignored.cs" />';
  const folder = folderWith({
    ".gitignore": "obj/",
    "Moved/Moved.csproj": sdkProject("<BaseOutputPath>out</BaseOutputPath>"),
    "Lists/Lists.csproj": sdkProject(undefined, listed),
    ...emptyFiles("Moved/bin/A.cs", "Moved/out/Copy.cs"),
    ...emptyFiles("Lists/bin/B.cs", "Lists/bin/Other.cs", "Lists/bin/Debug/Made.cs", "Lists/obj/Ignored.cs"),
  });
  folder.git("init");
  const targetsOf = async (given: string) => folder.names((await folder.open({ paths: [given] })).targets);
  expect(await targetsOf("Lists")).toEqual(["Lists/bin/B.cs"]);
  expect(await targetsOf("Moved/Moved.csproj")).toEqual(["Moved/bin/A.cs"]);
});

test("a filter selects its projects, by paths that start from its solution", async () => {
  const folder = folderWith({
    "filters/F.slnf": '{ "solution": { "path": "../src/S.sln", "projects": ["A\\\\A.csproj",] } }',
    "filters/Bad.slnf": "{}",
    "src/A/A.csproj": sdkProject(),
    "src/B/B.csproj": sdkProject(),
    ...emptyFiles("src/S.sln", "src/A/A.cs", "src/B/B.cs"),
  });
  expect(folder.names((await folder.open({ paths: ["filters/F.slnf"] })).targets)).toEqual(["src/A/A.cs"]);
  await expect(folder.open({ paths: ["filters/Bad.slnf"] })).rejects.toThrow(/Bad.slnf has no "solution"/);
});

test.each(["Shared/Shared.shproj", "S.slnx"])(
  "%s selects shared files, which their importers compile",
  async (given) => {
    const folder = folderWith({
      "S.slnx": '<Solution><Project Path="Shared/Shared.shproj" /></Solution>',
      "Shared/Shared.shproj": '<Project><Import Project="Shared.projitems" Label="Shared" /></Project>',
      "Shared/Shared.projitems":
        '<Project><ItemGroup><Compile Include="$(MSBuildThisFileDirectory)S.cs" /></ItemGroup></Project>',
      "App/App.csproj": sdkProject().replace("</Project>", '<Import Project="../Shared/Shared.projitems" /></Project>'),
      ...emptyFiles("Shared/S.cs", "App/A.cs"),
    });
    const workspace = await folder.open({ paths: [given] });
    expect(folder.names(workspace.targets)).toEqual(["Shared/S.cs"]);
    expect(workspace.projects.map(({ name }) => name)).toEqual(["App"]);
  },
);

test("a nested worktree is left out, unless it is named", async () => {
  const folder = folderWith({ "App.csproj": sdkProject(), "A.cs": "" });
  folder.git("init");
  folder.commit();
  folder.git("worktree", "add", "trees/fix");
  const workspace = await folder.open();
  expect(workspace.projects.map(({ files }) => folder.names(files))).toEqual([["A.cs"]]);
  expect(folder.names((await folder.open({ paths: ["trees/fix"] })).targets)).toEqual(["trees/fix/A.cs"]);
});

test("--changed sees what is committed, edited and new in a submodule", async () => {
  const library = folderWith(emptyFiles("Same.cs", "Edited.cs", "Committed.cs"));
  library.git("init");
  library.commit();
  const folder = folderWith({ "A.cs": "" });
  folder.git("init");
  folder.git("-c", "protocol.file.allow=always", "submodule", "add", library.root, "lib");
  folder.commit();
  const changed = async () => folder.names((await folder.open({ changed: true })).targets);
  expect(await changed()).toEqual([]);

  folder.write("lib/New.cs", "");
  expect(await changed()).toEqual(["lib/New.cs"]);
  folder.write("lib/Committed.cs", "// 2");
  folder.git("-C", "lib", "commit", "-am", "change");
  folder.write("lib/Edited.cs", "// 2");
  expect(await changed()).toEqual(["lib/Committed.cs", "lib/Edited.cs", "lib/New.cs"]);
});

test("projects that are absent, ignored or unreadable are known as unseen", async () => {
  const listed = ["App", "Gone", "Hidden", "Bad"].map((name) => `<Project Path="${name}/${name}.csproj" />`);
  const folder = folderWith({
    ".gitignore": "Hidden/",
    "S.slnx": `<Solution>${listed.join("")}</Solution>`,
    "App/App.csproj": sdkProject(),
    "App/A.cs": "",
    "Hidden/Hidden.csproj": sdkProject(),
    "Bad/Bad.csproj": "<Project",
  });
  const { unseen } = await folder.open();
  expect(unseen).toEqual([
    { path: folder.at("Bad/Bad.csproj"), reason: expect.stringContaining("is not valid XML") },
    { path: folder.at("Gone/Gone.csproj"), reason: "does not exist, though S.slnx lists it" },
    { path: folder.at("Hidden/Hidden.csproj"), reason: "is in a folder that is ignored, though S.slnx lists it" },
  ]);
});
