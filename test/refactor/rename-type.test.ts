import { describe, expect, test } from "vitest";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { cleanOutputOf, markedLines, obstaclesOf, renamed, sdkProject, STATUS, versionsOf } from "./support.js";

const ENUM = { "Enums.cs": "namespace Shop { public enum «Status|Stage» { Open, Sent } }" };
const toStage = { renames: { "Shop.Status": "Stage" } };

const PROGRAMS = {
  "references, and a property that is called like its type": {
    ...ENUM,
    "P.cs": `using System; using System.Collections.Generic; using Shop; using static Shop.«Status|Stage»; using Short = Shop.«Status|Stage»;
/// <summary><see cref="«Status|Stage».Sent"/>, <see cref="Status"/>, <see cref="Take(«Status|Stage»)"/>, <see cref="T:Shop.«Status|Stage»"/></summary>
class P
{
    public «Status|Stage» Status { get; set; } = «Status|Stage».Sent;
    static void Take(«Status|Stage» status) { }
    string Show() => $"{Status == «Status|Stage».Sent} {Status.ToString()} {Status.HasFlag(Open)} {nameof(Status)} {«Status|Stage».Equals(1, 1)} {Status is «Status|Stage».Sent}";
    static void Main()
    {
        var all = new List<global::Shop.«\\u0053tatus|Stage»?> { (Short)1, default(«Status|Stage») };
        object first = all[0];
        Console.WriteLine(new P { Status = «Status|Stage».Open }.Show() + (first is «Status|Stage») + (first is «Status|Stage» s && s == Sent));
        Console.WriteLine($"{Type.GetType("Shop.«Status|Stage»") == typeof(«Status|Stage»)} {typeof(«Status|Stage»).Name == "«Status|Stage»"} Status");
    }
}`,
  },
  "names that would mean something else": {
    ...ENUM,
    "Theatre.cs": "namespace Theatre { public class Stage { public const int Width = 9; } }",
    "Both.cs": `using Shop; using Theatre;
/// <summary><see cref="«Stage|Theatre.Stage»"/> and <see cref="«Status|Shop.Stage»"/></summary>
class Both { public static «Status|Shop.Stage» Get(«Stage|Theatre.Stage» stage) => («Status|Shop.Stage»)«Stage|Theatre.Stage».Width; }`,
    "Inside.cs": `using Theatre;
namespace Shop { class Inside { public static object Make() => new «Stage|Theatre.Stage»(); public «Status|Stage» Get() => «Status|Stage».Sent; } }`,
    "P.cs": `using Shop;
class P { static void Main() {
var Stage = 2;
«Status|Stage» status = «Status|Shop.Stage».Sent;
System.Console.WriteLine($"{Stage} {status} {Both.Get(null)} {Inside.Make()}"); } }`,
  },
  "a top-level local, which hides the name in every file": {
    "P.cs": "var Stage = 1; System.Console.WriteLine(Stage + (int)A.First);",
    "A.cs": "using Shop; class A { public static «Status|Stage» First = «Status|Shop.Stage».Sent; }",
    ...ENUM,
  },
  "an alias of the same name": {
    ...ENUM,
    "P.cs": `using «Status|Stage» = Shop.«Status|Stage»;
System.Console.WriteLine(«Status|Stage».Sent + " " + Mail.Status.Sent);
namespace Mail { enum Status { Sent } }`,
  },
};

describe.each(Object.entries(PROGRAMS))("%s", (_, marked) => {
  const [before, after] = versionsOf(marked);
  test("are renamed", async () => expect((await renamed(before, toStage)).after).toEqual(after));
  sdkTest("print the same", async () => expect(await cleanOutputOf(after)).toBe(await outputOf(before)));
});

test("a type and its members are renamed together", async () => {
  const [before, after] = versionsOf({
    "A.cs": `using static «Status|Stage»; enum «Status|Stage» { Open, «Sent|Shipped» }
class A { bool F(«Status|Stage» Shipped) => Shipped == «Sent|Stage.Shipped»; }`,
  });
  expect((await renamed(before, { renames: { Status: "Stage", "Status.Sent": "Shipped" } })).after).toEqual(after);
});

test("the file is renamed too, and the project files that list it follow", async () => {
  const [before, after] = versionsOf({
    "Model/Status.cs": "namespace Shop { public enum «Status|Stage» { Open } }",
    "Model/Old/Status.cs": "",
    "Model/Model.csproj": sdkProject(
      '<Compile Remove="Old\\Status.cs" /><Using Include="Shop.«Status|Stage»" Static="true" /><!-- Status.cs; -->',
    ),
    "App/App.csproj": sdkProject('<Compile Include="..\\Model\\«Status|Stage».cs" Link="Shared\\«Status|Stage».cs" />'),
  });
  const result = await renamed(before, toStage);
  expect(result.after).toEqual(after);
  expect(result.changes.at(-1).diff).toContain("rename from Model/Status.cs\nrename to Model/Stage.cs\n");
});

test.each([
  ["Stage.cs exists", { "Stage.cs": "" }],
  ["a project reaches it", { "P.csproj": sdkProject('<Compile Remove="Stag*.cs" />') }],
  [".editorconfig has other settings", { ".editorconfig": "[Status.cs]\nindent_size = 2" }],
])("the file keeps its name where %s", async (reason, files) => {
  const { changes, notices } = await renamed({ ...STATUS, ...files }, toStage);
  expect(changes.map(({ newPath }) => newPath)).toEqual([undefined]);
  expect(notices.join()).toContain(`Status.cs keeps its name, as ${reason}`);
});

test.each([
  [{ Status: "Order" }, "Shop already has a type or namespace of that name"],
  [{ Status: "Status" }, "that is its name already"],
  [{ Status: "stage" }, "all in lower case"],
  [{ Kind: "Order" }, "that is the name of the type around it"],
  [{ Kind: "Id" }, "Order already has a member of that name"],
  [{ "Shop.Statsu": "Stage" }, "No enum Shop.Statsu"],
])("refuses %j", (renames, message) => {
  const sources = { ...STATUS, "Order.cs": "namespace Shop { class Order { int Id; enum Kind { A } } }" };
  return expect(renamed(sources, { renames })).rejects.toThrow(message);
});

test("refuses to capture a name that cannot be resolved, or to be hidden by a derived type", async () => {
  const sources = {
    "A.cs": `using Vendor;
class Order { public enum Status { Open }
Stage stage; } // refused
class Rush : Order { int Stage; } // refused`,
  };
  expect(await obstaclesOf(renamed(sources, { renames: { Status: "Stage" } }))).toEqual(markedLines(sources));
});

test("an enum in no namespace is qualified with global::", async () => {
  const [before, after] = versionsOf({
    "A.cs": 'enum «Status|Stage» { Sent } class A { string F(int Stage) => $"{«Status.Sent|(global::Stage.Sent)»}"; }',
  });
  expect((await renamed(before, { renames: { Status: "Stage" } })).after).toEqual(after);
});
