import { describe, expect, test } from "vitest";
import { rename, run } from "../../src/index.js";
import { compileAssembly, sdkTest } from "../support/dotnet.js";
import { modelOf } from "../support/model.js";
import { folderWith, sdkProject } from "../workspace/support.js";

const target = (framework: string, rest = "") => `<TargetFramework>${framework}</TargetFramework>${rest}`;
const NET8 = target("net8.0");

describe("the parts of .NET that a project sees", () => {
  const MEMBERS = {
    base: "System.DayOfWeek.Monday",
    aspNet: "Microsoft.AspNetCore.Http.SameSiteMode.Lax",
    wpf: "System.Windows.Visibility.Hidden",
    forms: "System.Windows.Forms.Keys.A",
    xml: "System.Xml.XmlNodeType.Text",
  };

  function seenBy(project: string | undefined, others = {}) {
    const source = `class C { object[] all = { ${Object.values(MEMBERS).join(", ")} }; }`;
    const { model, at } = modelOf({ "App/A.cs": source, ...(project && { "App/App.csproj": project }), ...others });
    const seen = Object.entries(MEMBERS).filter(([, member]) => model.typeOf(at(member)).enum);
    return seen.map(([name]) => name).join(" ");
  }

  const legacy = (items: string) => `<Project><PropertyGroup><TargetFrameworkVersion>v4.8</TargetFrameworkVersion>
    </PropertyGroup><ItemGroup><Compile Include="A.cs" />${items}</ItemGroup></Project>`;
  const PACKAGE = '<PackageReference Include="P" />';

  test.each([
    ["a console project", sdkProject(NET8), "base xml"],
    ["a web project", sdkProject(NET8, "", "Microsoft.NET.Sdk.Web"), "base aspNet xml"],
    [
      "a framework reference",
      sdkProject(NET8, '<FrameworkReference Include="Microsoft.AspNetCore.App" />'),
      "base aspNet xml",
    ],
    ["WPF", sdkProject(target("net8.0-windows", "<UseWPF>true</UseWPF>")), "base wpf xml"],
    ["Windows Forms", sdkProject(target("net48", "<UseWindowsForms>true</UseWindowsForms>")), "base forms xml"],
    ["a legacy project", legacy('<Reference Include="PresentationCore, Version=4.0.0.0" />'), "base wpf"],
    ["a package that is not restored", sdkProject(NET8, PACKAGE), "base aspNet xml"],
    ["the same on Windows", sdkProject(target("net8.0-windows"), PACKAGE), "base aspNet wpf forms xml"],
    ["an SDK from NuGet", sdkProject(NET8, "", "Some.Sdk/1.0"), "base aspNet wpf forms xml"],
    ["no project", undefined, "base aspNet wpf forms xml"],
  ])("%s", (_, project, expected) => {
    expect(seenBy(project)).toBe(expected);
  });

  test("flow from the projects that it refers to", () => {
    const app = sdkProject(NET8, '<ProjectReference Include="../Web/Web.csproj" />');
    expect(seenBy(app, { "Web/Web.csproj": sdkProject(NET8, "", "Microsoft.NET.Sdk.Web") })).toBe("base aspNet xml");
  });

  test("flow from restored packages", () => {
    const assets = JSON.stringify({
      targets: { "net8.0": { "P/1": { type: "package", frameworkReferences: ["Microsoft.WindowsDesktop.App.WPF"] } } },
      libraries: {},
      packageFolders: {},
    });
    expect(seenBy(sdkProject(NET8, PACKAGE), { "App/obj/project.assets.json": assets })).toBe("base wpf xml");
  });
});

describe("a project behind an extern alias", () => {
  const solutionWith = (source: string) => ({
    "App/A.cs": source,
    "App/App.csproj": sdkProject(
      NET8,
      '<ProjectReference Include="../Old/Old.csproj" Aliases="old" /><ProjectReference Include="../New/New.csproj" />',
    ),
    "Old/Old.csproj": sdkProject(),
    "Old/Mode.cs": "namespace Lib { public enum Mode { On, Off } }",
    "New/New.csproj": sdkProject(),
    "New/Mode.cs": "namespace Lib { public enum Mode { On } }",
  });

  test.each([
    ["", "old::Lib.Mode.On", "Old"],
    ["", "old.Lib.Mode.On", "Old"],
    ["using old::Lib;", "Mode.On", "Old"],
    ["using old.Lib;", "Mode.On", "Old"],
    ["using M = old::Lib.Mode;", "M.On", "Old"],
    ["using static old::Lib.Mode;", "On", "Old"],
    ["", "Lib.Mode.On", "New"],
    ["using Lib;", "Mode.On", "New"],
  ])("%s %s is of %s", (directive, use, owner) => {
    const { model, at } = modelOf(solutionWith(`extern alias old; ${directive} class C { object o = ${use}; }`));
    expect(model.typeOf(at(use)).definition?.project?.name).toBe(owner);
  });

  test("has its types named through the alias", async () => {
    const sources = solutionWith('extern alias old; class C { bool F(old::Lib.Mode m) => m.ToString() == "On"; }');
    expect((await run({ sources })).changes[0]?.after).toContain("m == old::Lib.Mode.On");
  });

  test("has its uses renamed", async () => {
    const sources = solutionWith("extern alias old; class C { object a = old::Lib.Mode.Off, b = Lib.Mode.On; }");
    const { changes } = await rename({ renames: { "Mode.Off": "Idle" }, sources: { ...sources, "New/Mode.cs": "" } });
    expect(changes.find(({ file }) => file === "App/A.cs")?.after).toContain("old::Lib.Mode.Idle");
  });
});

sdkTest("an enum of an assembly behind an extern alias gives findings", async () => {
  const folder = folderWith({
    "lib/Lib.cs": "namespace Lib { public enum Zest { Lemon } public class Cake { public Zest Topping; } }",
    "App/App.csproj": sdkProject(NET8, '<Reference Include="../lib/Lib.dll" Aliases="old" />'),
    "App/A.cs": 'extern alias old; using old::Lib; class C { bool F(Cake c) => c.Topping.ToString() == "Lemon"; }',
  });
  expect(await compileAssembly([folder.at("lib/Lib.cs")], folder.at("lib/Lib.dll"))).toEqual([]);
  const { changes } = await run({ cwd: folder.root, paths: ["App"] });
  expect(changes[0]?.after).toContain("c.Topping == Zest.Lemon");
});
