import { describe, expect, test } from "vitest";
import { modelOf, project } from "../support/model.js";

describe("what cannot be seen is unknown", () => {
  test("under an unknown base, Known.Member counts and a bare name does not", () => {
    const { typeOf, model, at } = modelOf(
      `using static Suit; enum Suit { Club } class Hand : Missing { object[] a = { Suit.Club, Club }; }`,
    );
    expect(typeOf("Suit.Club")).toBe("Suit");
    expect(typeOf("Club")).toBe("unknown");
    expect(model.lookup("Club", at("Club")).doubts).toEqual(["base"]);
  });

  test("an unknown interface after a known base hides nothing", () => {
    expect(
      modelOf(`using static Suit; enum Suit { Club } class B { } class Hand : B, Missing { object a = Club; }`).typeOf(
        "Club",
      ),
    ).toBe("Suit");
  });

  test("markup may add members, but a property named like its type still gives the type", () => {
    const { typeOf } = modelOf({
      "Page.xaml.cs": `using System.Windows; partial class Page : Window { object[] All() => new object[] { Visibility.Hidden, WindowState }; }`,
    });
    expect(typeOf("Visibility.Hidden")).toBe("System.Windows.Visibility");
    expect(typeOf("WindowState")).toBe("unknown");
  });

  test("overloads that an unknown argument would decide among count only where they agree", () => {
    const { typeOf } = modelOf(`enum A { } enum B { } class C {
      A Same(int n) => 0; A Same(string s) => 0; A Differs(int n) => 0; B Differs(string s) => 0;
      object[] All(Missing m) => new object[] { Same(m), Differs(m) }; }`);
    expect(typeOf("Same(m)")).toBe("A");
    expect(typeOf("Differs(m)")).toBe("unknown");
  });

  test("dynamic values and type parameters are no enums", () => {
    const { model, at } = modelOf(
      `enum E { A } class C { E Get(int n) => 0; object[] M<T>(T t, dynamic d) where T : System.Enum => new object[] { t, d.A, Get(d) }; }`,
    );
    expect(["t", "d.A", "Get(d)"].map((text) => model.enumOf(at(text)))).toEqual([undefined, undefined, undefined]);
  });

  test("a name that two imports offer is ambiguous", () => {
    const { model, at, typeOf } = modelOf(
      `using A; using B; class C { object o = E.X; } namespace A { enum E { X } } namespace B { enum E { X } }`,
    );
    expect(model.lookup("E", at("E.X"))).toMatchObject({
      status: "ambiguous",
      symbols: [{ kind: "type" }, { kind: "type" }],
    });
    expect(typeOf("E.X")).toBe("unknown");
  });

  test("a member that does not parse, and a type in a broken file, still hide their names", () => {
    expect(modelOf(`enum E { X } class C { int E = ; object o = E.X; }`).typeOf("E.X")).toBe("unknown");
    const sources = {
      "Main.cs": `using System; namespace N { class C { object o = DayOfWeek.Monday; } }`,
      "Broken.cs": `namespace N { class DayOfWeek {`,
    };
    expect(modelOf(sources).typeOf("DayOfWeek.Monday")).toBe("unknown");
    const merging = "namespace N { class DayOfWeek {\n<<<<<<< ours\n=======\n>>>>>>> theirs\n} }";
    expect(modelOf({ ...sources, "Broken.cs": merging }).typeOf("DayOfWeek.Monday")).toBe("unknown");
  });

  test("an enum with a value that cannot be worked out is incomplete", () => {
    const { model, at } = modelOf(`enum E { A, B = Missing.Value, C, D = 9, Loop = Loop } class K { object o = E.A; }`);
    const type = model.enumOf(at("E.A"));
    expect(type.members.map(({ value }) => value)).toEqual([0n, undefined, undefined, 9n, undefined]);
    expect(type.isComplete).toBe(false);
  });

  test("cycles of bases and constants end", () => {
    const { model, at, typeOf } = modelOf(
      `class A : B { const int X = Y, Y = X; object o = new object[] { X, Missing }; } class B : A { }`,
    );
    expect(model.constantOf(at("X"))).toBeUndefined();
    expect(typeOf("Missing")).toBe("unknown");
  });
});

describe("projects", () => {
  const use = `class C { object o = Shop.Status.Open; }`;
  const valueIn = (sources) => {
    const { model, at } = modelOf(sources);
    return model.constantOf(at("Shop.Status.Open"));
  };
  const libraries = (access = "public", more = "") => ({
    "One/One.csproj": project(),
    "One/Status.cs": `${more} namespace Shop { ${access} enum Status { Open = 1 } }`,
    "Two/Two.csproj": project(),
    "Two/Status.cs": `namespace Shop { public enum Status { Open = 2 } }`,
  });
  const app = (library) => ({
    "App/Use.cs": use,
    "App/App.csproj": project(library ? `<ProjectReference Include="../${library}/${library}.csproj" />` : ""),
  });

  test("two that declare the same full name do not mix", () => {
    expect(["One", "Two", undefined].map((library) => valueIn({ ...app(library), ...libraries() }))).toEqual([
      1n,
      2n,
      undefined,
    ]);
  });

  test("internal types are seen by friends alone", () => {
    expect(valueIn({ ...app("One"), ...libraries("internal") })).toBeUndefined();
    expect(
      valueIn({
        ...app("One"),
        ...libraries("internal", `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]`),
      }),
    ).toBe(1n);
  });

  test("of two declarations in a folder of samples, a file means its own", () => {
    expect(
      valueIn({
        "A.cs": `${use} namespace Shop { enum Status { Open = 3 } }`,
        "B.cs": `namespace Shop { enum Status { Open = 4 } }`,
      }),
    ).toBe(3n);
  });

  test("a framework member is available only where every target has it", () => {
    const isAvailable = (framework) => {
      const { model, at } = modelOf({
        "A.cs": `class C { object o = System.Net.SecurityProtocolType.Tls; }`,
        "A.csproj": project("", framework),
      });
      return model.isAvailable(model.enumOf(at("System.Net.SecurityProtocolType.Tls")).member("Tls13"));
    };
    expect(["net45", "net48"].map(isAvailable)).toEqual([false, true]);
  });
});

test("long chains cost no stack", () => {
  const members = Array.from({ length: 20_000 }, (_, index) => (index === 0 ? "M0" : `M${index} = M${index - 1} + 1`));
  const sum = Array(5000).fill("E.M19999").join(` + "," + `);
  const calls = `new System.Text.StringBuilder()${".Append(1)".repeat(3000)}`;
  const { model, at, typeOf } = modelOf(
    `enum E { ${members.join(", ")} } class C { object o = ${sum}, p = ${calls}; }`,
  );
  expect(model.constantOf(at("E.M19999"))).toBe(19_999n);
  expect(typeOf(sum)).toBe("System.String");
  expect(typeOf(calls)).toBe("System.Text.StringBuilder");
});
