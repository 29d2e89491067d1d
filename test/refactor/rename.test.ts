import { describe, expect, test } from "vitest";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { renamed, sdkProject, STATUS, versionsOf } from "./support.js";

const ENUM = { "Status.cs": "namespace Shop { public enum Status { Open, «Sent|Shipped», Closed } }\n" };

/** Each is a whole program, which must print the same afterwards under each set of symbols. */
const PROGRAMS = {
  "a captured type that needs global:: in an interpolated string": {
    files: {
      ...ENUM,
      "P.cs": `using Mail; using static Shop.Status;
        class P { static void Main() { var Mail = 1; System.Console.WriteLine($"{«Shipped.Count|(global::Mail.Shipped.Count)»} {Mail} {Open}"); } }
        namespace Mail { class Shipped { public const int Count = 2; } }`,
    },
  },
  "names in attributes, patterns, defaults and nameof": {
    files: {
      ...ENUM,
      "P.cs": `using System; using System.ComponentModel; using Shop; using S = Shop.Status;
        enum Mail { Sent, Copy = (int)Status.«Sent|Shipped» + 1 }
        class Order { public Status Status { get; set; } = Status.«Sent|Shipped»; public bool Sent => Status == Status.«Sent|Shipped»; }
        class P {
          [DefaultValue(global::Shop.Status.«@Sent|Shipped»)] static int Rank(Status s = S.«Sent|Shipped», int Sent = 0) {
            switch (s) { case Status.Open: goto case Status.«Sent|Shipped»; case Status.«Sent|Shipped»: return Sent; }
            return s is Status.«Sent|Shipped» or not S.«Sent|Shipped» ? s switch { Shop.Status.«Sent|Shipped» => 1, _ => 2 } : 3;
          }
          static void Main() {
            Console.WriteLine($"{(int)Status.«Sent|Shipped»} Sent {Rank(Sent: 4)} {Mail.Sent} {new Order() is { Sent: true, Status: Status.«Sent|Shipped» }}"); // Status.Sent
            Console.WriteLine(Enum.IsDefined(typeof(Status), nameof(Status.«Sent|Shipped»)));
          }
        }`,
    },
  },
  "bare names that the new name would lose": {
    files: {
      ...ENUM,
      "Usings.cs": "global using static Shop.Status;",
      "P.cs": `using System;
        class Field { const int Shipped = 9; public static int Get() => (int)«Sent|Shop.Status.Shipped» + Shipped; }
        class P {
          static int Local() { var Shipped = 5; return (int)«Sent|Shop.Status.Shipped» + Shipped; }
          static int Hidden(int Sent) => Sent;
          static void Main() => Console.WriteLine((int)«Sent|Shipped» + Local() + Field.Get() + Hidden(3) + (Open is «Sent|Shipped» ? 1 : 0));
        }`,
    },
  },
  "other names that the new name would take": {
    files: {
      "Status.cs": `namespace Shop { class Limits { const int Shipped = 7; public enum Status { Open, «Sent|Shipped», Closed = «Shipped|Limits.Shipped» + «Sent|Shipped» } } }
        namespace Post { enum Parcel { Shipped = 4 } } namespace Types { static class Shipped { public static int Count = 2; } }`,
      "A.cs": `using static Post.Parcel; using static Shop.Limits.Status;
        class A { public static int Get() => (int)«Shipped|Post.Parcel.Shipped» + (int)«Sent|Shop.Limits.Status.Shipped» + (int)Closed; }`,
      "B.cs": `using Types; using static Shop.Limits.Status; class B { public static int Get() => «Shipped|Types.Shipped».Count + typeof(Shipped).Name.Length; }`,
      "C.cs": `using static Shop.Limits.Status; namespace Types { class C { public static int Get() => Shipped.Count; } }`,
      "P.cs": "System.Console.WriteLine(A.Get() + B.Get() + Types.C.Get());",
    },
  },
  "inferred names of anonymous types and tuples": {
    files: {
      ...ENUM,
      "P.cs": `using System; using Shop; using static Shop.Status;
        class P {
          static (Status First, int Count) Plain() => (Status.«Sent|Shipped», 1);
          static void Main() {
            var item = new { «|Sent = »Status.«Sent|Shipped», Other = Status.«Sent|Shipped» };
            var bare = new { «|Sent = »«Sent|Shipped» };
            var pair = («|Sent: »Status.«Sent|Shipped», 2);
            Console.WriteLine((int)item.Sent + (int)bare.Sent + (int)pair.Sent + Plain().Count);
            Console.WriteLine(pair is (Status.«Sent|Shipped», 2));
            switch (pair) { case (Status.«Sent|Shipped», 2): Console.WriteLine(1); break; }
          }
        }`,
    },
  },
  "strings that name the member": {
    files: {
      "Status.cs": "[System.Flags] enum Status { Open = 1, «Sent|Shipped» = 2, Closed = 4 } enum Mail { Sent }",
      "P.cs": `using System; using System.ComponentModel; using System.Linq;
        var s = Status.«Sent|Shipped»;
        var name = s.ToString();
        string[] done = { "«Sent|Shipped»", "Closed" };
        Console.WriteLine((int)Enum.Parse<Status>("Open, «Sent|Shipped»") + (int)Enum.Parse(typeof(Status), @"«sent|shipped»", ignoreCase: true));
        Console.WriteLine(Enum.TryParse("«Sent|Shipped»", out Status parsed) && Enum.IsDefined(typeof(Status), "«Sent|Shipped»") && !Enum.TryParse("sent", out parsed));
        Console.WriteLine(s.ToString() == "«Sent|Shipped»" && "«Sent|Shipped»".Equals(Enum.GetName(s)) && s.ToString().ToUpperInvariant() == "«SENT|SHIPPED»" && name == ("«Sent|Shipped»"));
        Console.WriteLine(string.Equals(s.ToString(), "«sent|shipped»", StringComparison.OrdinalIgnoreCase) && s.ToString() is "Open" or "«Sent|Shipped»");
        switch (s.ToString()) { case "«Sent|Shipped»": Console.WriteLine("Sent"); break; }
        Console.WriteLine(s.ToString() switch { "«Sent|Shipped»" => "Sent", _ => "" });
        Console.WriteLine(done.Contains(s.ToString()) && new[] { "«Sent|Shipped»" }.Contains(name) && (s | Status.Open).ToString().Contains("«Sent|Shipped»"));
        Console.WriteLine(typeof(Status).GetField("«Sent|Shipped»") != null && s.Equals(new DefaultValueAttribute(typeof(Status), "«Sent|Shipped»").Value));
        Console.WriteLine(Mail.Sent.ToString() == "Sent" && Enum.Parse<Mail>("Sent") == Mail.Sent);`,
    },
  },
  "strings that reach the member by other ways": {
    files: {
      "P.cs": `using System; using System.Linq;
        var s = Status.«Sent|Shipped»;
        const string Wanted = "«Sent|Shipped»";
        string shown = "Sent", missing = null;
        Console.WriteLine($"{s}" == "«Sent|Shipped»" && s + "" == "«Sent|Shipped»" && $"{s}!" != "Sent");
        switch (s.ToString()) { case "«Sent|Shipped»": Console.WriteLine(shown); break; case "Open": goto case "«Sent|Shipped»"; }
        Console.WriteLine((int)Enum.Parse(s.GetType(), Wanted) + (int)Enum.Parse<Status>(missing ?? (s > 0 ? "«Sent|Shipped»" : "Open")));
        Console.WriteLine(string.Compare(s.ToString(), "«sent|shipped»", true) == 0 && "«Sent|Shipped»".CompareTo(s.ToString()) == 0 && Enum.TryParse<Mail>(shown, out _));
        Console.WriteLine(Enum.GetNames<Status>().Contains("«Sent|Shipped»") && new[] { "«SENT|SHIPPED»" }.Contains(s.ToString(), StringComparer.OrdinalIgnoreCase));
        enum Status { Open, «Sent|Shipped» } enum Mail { Sent }`,
    },
  },
  "documentation comments": {
    files: {
      "P.cs": `using static Shop.Box<int>.Status;
        namespace Shop {
          class Box<T> {
            /// <summary>After <see cref="«Sent|Shipped»"/>. Sent is final.</summary>
            public enum Status { /** <see cref='«Sent|Shipped»'/> */ Open, «Sent|Shipped» }
          }
          enum Mail { Sent }
          /// <see cref="Box{T}.Status.«Sent|Shipped»"/> <see cref="F:Shop.Box\`1.Status.«Sent|Shipped»"/> <see cref="global::Shop.Box{U}.Status.«Sent|Shipped»"/> <see cref="Mail.Sent"/>
          class P {
            /// <see cref="Sent"/>
            const int Sent = 0;
            static void Main() => System.Console.WriteLine((int)Box<string>.Status.«Sent|Shipped»);
          }
        }`,
    },
  },
  "declarations and uses under #if": {
    defines: [[], ["OLD"], ["OLD", "EXTRA"]],
    files: {
      "Old.cs":
        "#if OLD\nenum Status {\n#if EXTRA\n «Sent|Shipped» = 5\n#else\n «Sent|Shipped» = 6\n#endif\n}\n#endif\n",
      "New.cs": "#if !OLD\nenum Status { Open, «Sent|Shipped» }\n#endif\n",
      "P.cs": `using static Status;\nclass P {\n#if EXTRA\n const int Shipped = 1;\n#endif\n static void Main() {
        #if OLD && !EXTRA\n System.Console.WriteLine((int)Status.«Sent|Shipped»);\n#endif\n System.Console.WriteLine((int)«Sent|Status.Shipped»); } }`,
    },
  },
  "a member whose condition its use only implies": {
    defines: [["A", "B"]],
    files: {
      "Status.cs": "enum Status { Open,\n#if A\n«Sent|Shipped»\n#endif\n}",
      "P.cs": "#if B\nSystem.Console.WriteLine((int)Status.«Sent|Shipped»);\n#endif\n",
    },
  },
  "a bare name whose import has another condition than its use": {
    defines: [["A", "B"]],
    files: {
      "Status.cs": "enum Status { Open, «Sent|Shipped» }",
      "Usings.cs": "#if A\nglobal using static Status;\n#endif\n",
      "P.cs": "#if B\nvar Shipped = 2;\nSystem.Console.WriteLine((int)«Sent|Status.Shipped» + Shipped);\n#endif\n",
    },
  },
  "members of two enums that have one name": {
    renames: { "Status.Sent": "Shipped", "Mail.Sent": "Posted" },
    files: {
      "P.cs":
        "System.Console.WriteLine((int)Status.«Sent|Shipped» + (int)Mail.«Sent|Posted»); enum Status { «Sent|Shipped» = 1 } enum Mail { «Sent|Posted» = 2 }",
    },
  },
  "two members that swap names": {
    renames: { "Status.Open": "Sent", "Status.Sent": "Open" },
    files: {
      "P.cs": `using System; using static Status;
        Console.WriteLine($"{(int)«Open|Sent»} {(int)Status.«Sent|Open»} {(int)Enum.Parse<Status>("«Open, Sent|Sent, Open»")}");
        enum Status { «Open|Sent» = 1, «Sent|Open» = «Open|Sent» * 2 }`,
    },
  },
  "members of two enums that get one name": {
    renames: { "Status.Sent": "@class", "Mail.Posted": "@class" },
    files: {
      "P.cs": `using static Status; using static Mail;
        System.Console.WriteLine((int)«Sent|Status.@class» + (int)«Posted|Mail.@class» + (int)System.Enum.Parse<Mail>("«Posted|class»"));
        enum Status { «Sent|@class» = 1 } enum Mail { «Posted|@class» = 2 }`,
    },
  },
};

describe.each(Object.entries(PROGRAMS))(
  "%s",
  (_, { files, renames = { "Status.Sent": "Shipped" }, defines = [[]] }) => {
    const [before, after] = versionsOf(files);
    test("are renamed", async () => expect((await renamed(before, { renames })).after).toEqual(after));
    sdkTest("print the same", async () => {
      for (const symbols of defines)
        expect(await outputOf(after, { defines: symbols })).toBe(await outputOf(before, { defines: symbols }));
    });
  },
);

test("follows project references, and leaves an unrelated project's enum of the same name", async () => {
  const [before, after] = versionsOf({
    "Lib/Lib.csproj": sdkProject(),
    "Lib/Status.cs": ENUM["Status.cs"],
    "App/App.csproj": sdkProject('<ProjectReference Include="../Lib/Lib.csproj" /><Using Include="Shop" />'),
    "App/A.cs": "class A { object a = Status.«Sent|Shipped»; Status b = .«Sent|Shipped»; }",
    "Other/Other.csproj": sdkProject(),
    "Other/B.cs": "namespace Post { enum Status { Sent } class B { object b = Status.Sent; } }",
  });
  const result = await renamed(before, { renames: { "Shop.Status.Sent": "Shipped" } });
  expect([result.after, result.left]).toEqual([after, []]);
});

test("leaves the property that an initializer or a pattern names, though its type cannot be resolved", async () => {
  const use = "using static Shop.Status; class A { bool M() => new Vendor.Letter { Sent = 1 } is { Sent.Day: 2 }; }";
  const { changes, left } = await renamed({ ...STATUS, "A.cs": use }, { unsafe: true });
  expect([changes.map(({ file }) => file), left]).toEqual([["Status.cs"], []]);
});

test("refuses a name that is one renamed member in some branches and another in the rest", async () => {
  const use =
    "#if X\nusing S = Shop.Status;\n#else\nusing S = Mail;\n#endif\nenum Mail { Sent } class A { object a = S.Sent; }";
  const renames = { "Status.Sent": "Shipped", "Mail.Sent": "Posted" };
  await expect(renamed({ ...STATUS, "A.cs": use }, { renames })).rejects.toThrow("only under some #if symbols");
});

test("lists what it cannot change or resolve", async () => {
  const { left, changes } = await renamed({
    ...STATUS,
    "B.cs":
      'class B {\n object b = Vendor.Status.Sent;\n object c = Vendor.Letter.Sent;\n string d = "Sent", e = "Sent it";\n#if false\n Status.Sent\n#endif\n}',
    "Page.razor": "<p>Unsent</p>\n@Status.Sent",
    "Page.cshtml": "@if (s == Sent) {}",
    "View.xaml": '<Box State="{x:Static shop:Status.Sent}" />',
    "Old.vb": "Dim s = status.sent",
    "data.json": '{ "note": "Sent by post",\n"state": "Open, sent" }',
  });
  expect(changes.map(({ file }) => file)).toEqual(["Status.cs"]);
  expect(left).toEqual([
    "B.cs:2 info",
    "B.cs:4 info",
    "B.cs:6 info",
    "Old.vb:1 warning",
    "Page.cshtml:1 info",
    "Page.razor:2 warning",
    "View.xaml:1 warning",
    "data.json:2 info",
  ]);
});

describe("refuses", () => {
  test.each([
    [{ "Status.Sent": "Open" }, "Status already has a member of that name"],
    [{ "Status.Sent": "Sent" }, "that is its name already"],
    [{ "Status.Sent": "Status" }, "that is the name of its enum"],
    [{ "Status.Sent": "2Fast" }, "not a valid name"],
    [{ "Status.Sent": "value__" }, "not a valid name"],
    [{ "Status.Sent": "class" }, "it is a keyword"],
    [{ "Status.Snet": "Shipped" }, "Shop.Status has no member Snet"],
    [{ "State.Sent": "Shipped" }, "No enum State"],
    [{ Sent: "Shipped" }, "No enum Sent is declared"],
    [{ "Status.Sent": "A", "Status.Open": "A" }, "another member is to get that name too"],
    [{ "Status.Sent": "A", "Shop.Status.Sent": "B" }, "it is renamed twice"],
    [{}, "nothing to rename"],
  ])("%j", (renames, message) => expect(renamed(STATUS, { renames })).rejects.toThrow(message));

  test("an ambiguous enum, and names the candidates", async () => {
    const sources = { ...STATUS, "B.cs": "enum Status { Sent }" };
    await expect(renamed(sources)).rejects.toThrow(
      "Status is ambiguous: it may be global::Status (B.cs:1) or Shop.Status (Status.cs:1).",
    );
    expect(
      (await renamed(sources, { renames: { "global::Status.Sent": "Shipped" } })).changes.map(({ file }) => file),
    ).toEqual(["B.cs"]);
  });

  test("qualifies a captured type with the extern alias that it lies behind", async () => {
    const [before, after] = versionsOf({
      "Lib/Lib.csproj": sdkProject(),
      "Lib/Status.cs":
        "namespace Lib { public enum Status { «Sent|Shipped» } public class Shipped { public const int N = 1; } }",
      "App/App.csproj": sdkProject('<ProjectReference Include="../Lib/Lib.csproj" Aliases="old" />'),
      "App/A.cs":
        "extern alias old; using old::Lib; using static old::Lib.Status; class A { int n = «Shipped|old::Lib.Shipped».N; }",
    });
    expect((await renamed(before)).after).toEqual(after);
  });

  test("a clash in another #if branch", () =>
    expect(renamed({ "A.cs": "enum Status { Sent,\n#if X\nShipped\n#endif\n}" })).rejects.toThrow(
      "already has a member",
    ));

  test("a second case label with the new name", () => {
    const use =
      'class A { int M(Shop.Status s) { switch (s.ToString()) { case "Sent": case "Shipped": return 1; } return 0; } }';
    return expect(renamed({ ...STATUS, "A.cs": use })).rejects.toThrow('has a case for "Shipped" already');
  });

  test("a generated declaration", () =>
    expect(renamed({ "A.g.cs": "enum Status { Sent }" })).rejects.toThrow("is generated or outside"));

  test("a name that is the member in only some branches", async () => {
    const use =
      "#if X\nusing S = Shop.Status;\n#else\nusing S = Mail;\n#endif\nenum Mail { Sent } class A { object a = S.Sent; }";
    await expect(renamed({ ...STATUS, "A.cs": use })).rejects.toThrow(
      "A.cs:6: This means the member only under some #if symbols",
    );
    expect((await renamed({ ...STATUS, "A.cs": use }, { keepAlias: true })).left).toEqual(["A.cs:6 warning"]);
  });

  test.each([
    [
      "under an unknown base type",
      "using static Shop.Status; class A : Vendor.Page { object a = «Sent|global::Shop.Status.Shipped»; }",
    ],
    ["in code that does not parse", "class A { void M() { var a = Shop.Status.«Sent|Shipped» +* ; } }"],
    ["in a file with an unclosed brace", "class A { object a = Shop.Status.«Sent|Shipped»;"],
  ])("a likely reference %s, unless it is unsafe", async (_, use) => {
    const [before, after] = versionsOf({ ...ENUM, "A.cs": use });
    await expect(renamed(before)).rejects.toThrow("A.cs:1: This is most likely Status.Sent");
    expect((await renamed(before, { unsafe: true })).after).toEqual(after);
  });

  test("a new name that would take the place of an unresolved one", () =>
    expect(
      renamed({ ...STATUS, "A.cs": "using Vendor; using static Shop.Status; class A { object a = Shipped.Count; }" }),
    ).rejects.toThrow("would take the place"));
});
