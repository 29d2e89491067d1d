import path from "node:path";
import { expect, test } from "vitest";
import { openAssemblies } from "../../src/metadata/assemblies.js";
import { compileAssembly, sdkDescribe } from "../support/dotnet.js";
import { useSample } from "./sample.js";
import { allMembers, constantsOf, spellMember, spellType } from "./spell.js";

sdkDescribe("a compiled assembly", () => {
  const sample = useSample();
  const open = (...files: string[]) => openAssemblies(files, (message) => expect.fail(message));
  const type = (name: string) => open(sample.file).findType(`Acme.Shop.${name}`)!;
  const member = (typeName: string, name: string) => type(typeName).members(name)[0]!;

  test("tells the kinds of types apart", () => {
    expect(["Color", "Picker", "IMap`2", "Handler", "Constants"].map((name) => type(name).kind)).toEqual([
      "enum",
      "delegate",
      "interface",
      "struct",
      "class",
    ]);
    expect([type("Constants").isStatic, type("Order").isStatic]).toEqual([true, false]);
    expect([type("Handler").isInterpolatedStringHandler, type("Order").isInterpolatedStringHandler]).toEqual([
      true,
      false,
    ]);
  });

  test("has enums with exact values, in the order of declaration", () => {
    expect(type("Color")).toMatchObject({ underlyingType: "System.SByte", isFlags: false });
    expect(constantsOf(type("Color"))).toEqual([
      ["Red", -1n],
      ["Green", 0n],
      ["Lime", 0n],
      ["Blue", 127n],
    ]);
    expect(allMembers(type("Color")).map(({ isObsolete }) => isObsolete)).toEqual([false, false, false, true]);
    expect(type("Wide")).toMatchObject({ underlyingType: "System.UInt64", isFlags: true });
    expect(constantsOf(type("Wide"))).toEqual([
      ["None", 0n],
      ["Top", 2n ** 63n],
      ["All", 2n ** 64n - 1n],
    ]);
  });

  test("has constants", () => {
    expect(Object.fromEntries(constantsOf(type("Constants")))).toEqual({
      Text: "né€",
      Nothing: null,
      Letter: 65n,
      Yes: true,
      Half: 0.5,
      Least: -(2n ** 63n),
      Favorite: 127n,
    });
  });

  test("has generic and nested types", () => {
    expect(
      type("IMap`2").typeParameters.map(({ name, variance, constraints }) => [
        name,
        variance,
        constraints.map(spellType),
      ]),
    ).toEqual([
      ["TKey", "in", ["IComparable<!0>"]],
      ["TValue", "out", []],
    ]);
    expect(spellType(type("Box`1").base!)).toBe("List<!0>");
    expect(type("Box`1").interfaces.map(spellType)).toEqual(["IDisposable"]);
    expect(type("Box`1").nestedTypes).toEqual(["State", "Lid`1", "Guarded"]);
    expect(type("Box`1+Lid`1").typeParameters.map(({ name }) => name)).toEqual(["T", "U"]);
    expect(type("Box`1+State").kind).toBe("enum");
  });

  test.each([
    ["Box`1", "Convert", "method !!0 Convert<V>(!0 item, Func<!0, !!0> convert)"],
    ["Box`1+Lid`1", "Both", "field Dictionary<!0, !1> Both"],
    ["Picker", "Invoke", "method Color Invoke(Int32 index)"],
    ["Visibility", "Picked", "event Picker Picked"],
    ["Shapes", "Maybe", "field Nullable<Color> Maybe"],
    ["Shapes", "Grid", "field Color[][,] Grid"],
    ["Shapes", "Pointer", "field Color* Pointer"],
    ["Shapes", "Function", "field unknown Function"],
    ["Shapes", "Volatile", "field Color Volatile"],
    ["Shapes", "Bag", "field Dictionary<Object, dynamic[]> Bag"],
    ["Shapes", "Pair", "field ValueTuple<Color, ValueTuple<Int32, Int32>(X,)>(Color,Point) Pair"],
    ["Shapes", "Long", `field ValueTuple<${"Int32, ".repeat(7)}ValueTuple<Color>>(A,B,C,D,E,F,G,H) Long`],
    ["Shapes", "this[]", "property Color this[](Int32 row, params String[] keys)"],
    ["Shapes", "Dynamic", "method dynamic Dynamic(ref dynamic a, Object b)"],
    ["Shapes", "Pass", "method Void Pass(ref Int32 a, out Int32 b, in Int32 c, in Int32 d, Color e = ?)"],
    ["Shapes", "Many", "method Void Many(params Color[] colors); method Void Many(params ReadOnlySpan<Color> colors)"],
    ["Shapes", "op_Addition", "method Shapes op_Addition(Shapes left, Color right)"],
    ["Shapes", "op_Implicit", "method Color op_Implicit(Shapes shapes)"],
  ])("has the signature of %s.%s", (typeName, name, expected) => {
    expect(type(typeName).members(name).map(spellMember).join("; ")).toBe(expected);
  });

  test("knows whose text a parameter captures", () => {
    expect(member("Shapes", "Check").parameters.map(({ capturesTextOf }) => capturesTextOf)).toEqual([
      undefined,
      "condition",
    ]);
  });

  test("shows only what another assembly can see", () => {
    expect([type("Hidden"), type("Box`1+Secret")]).toEqual([undefined, undefined]);
    const members = allMembers(type("Visibility"));
    expect(members.map(({ name }) => name)).toEqual([
      "Guarded",
      "Either",
      "Open",
      "Sink",
      "Picked",
      "Copy",
      "ToString",
      ".ctor",
    ]);
    expect(members.filter(({ isProtected }) => isProtected).map(({ name }) => name)).toEqual(["Guarded", "Either"]);
    expect(members.filter(({ isStatic }) => isStatic).map(({ name }) => name)).toEqual(["Picked"]);
    expect(members.filter(({ isOverride }) => isOverride).map(({ name }) => name)).toEqual(["ToString"]);
  });

  test("sees through what the compiler does for newer features", () => {
    expect(member("Derived", "Copy").isOverride).toBe(true);
    expect(member("Order", ".ctor").isObsolete).toBe(false);
    expect(type("Extensions").nestedTypes).toEqual([]);
  });

  test.each([
    ["Next", "method Color Next(Color color)", undefined],
    ["Head", "property !!0 Head<T>(List<!!0> list)", undefined],
    ["Map", "method !!1 Map<T, U>(List<!!0> list, Func<!!0, !!1> map)", undefined],
    ["Make", "method Dictionary<!!0, !!1> Make<T, U>(List<!!0> list, !!1 seed)", true],
    ["Default", "property Color Default(Color)", true],
  ])("has the extension member %s", (name, signature, isStaticExtension) => {
    expect(open(sample.file).extensionHolders("Acme.Shop", name)).toEqual([type("Extensions")]);
    const extensions = type("Extensions")
      .members(name)
      .filter(({ isExtension }) => isExtension);
    expect(extensions.map((extension) => [spellMember(extension), extension.isStaticExtension])).toEqual([
      [signature, isStaticExtension],
    ]);
  });

  test("gives an extension property the constraints of its block", () => {
    expect(member("Extensions", "Head").typeParameters[0]!.constraints.map(spellType)).toEqual(["IComparable<!!0>"]);
  });

  test("offers no plain method as an extension, and none from an inner namespace", () => {
    expect(open(sample.file).extensionHolders("Acme.Shop", "Plain")).toEqual([]);
    expect(open(sample.file).extensionHolders("Acme", "Next")).toEqual([]);
  });

  test("knows namespaces, enclosing and global ones too", () => {
    const library = open(sample.file);
    expect(["Acme.Shop", "Acme", "", "Shop", "Acme.Sh"].map((name) => library.namespaceAvailability(name))).toEqual([
      -1, -1, -1, 0, 0,
    ]);
    expect(library.findType("Global")?.fullName).toBe("Global");
  });

  test("gives the same type object to every library", () => {
    expect(open(path.relative(".", sample.file)).findType("Acme.Shop.Color")).toBe(type("Color"));
  });

  test("finds a forwarded type in the assembly that declares it", async () => {
    const facade = path.join(sample.folder, "Facade.dll");
    const source = "[assembly: System.Runtime.CompilerServices.TypeForwardedTo(typeof(Acme.Shop.Color))]";
    expect(await compileAssembly({ "A.cs": source }, facade, { references: [sample.file] })).toEqual([]);
    expect(open(facade, sample.file).findType("Acme.Shop.Color")).toBe(type("Color"));
    expect(open(facade).findType("Acme.Shop.Color")).toBeUndefined();
  });

  test("takes a name that two assemblies declare from the earlier", async () => {
    const rival = path.join(sample.folder, "Rival.dll");
    expect(await compileAssembly({ "A.cs": "namespace Acme.Shop { public class Color {} }" }, rival)).toEqual([]);
    expect(open(rival, sample.file).findType("Acme.Shop.Color")?.kind).toBe("class");
    expect(open(sample.file, rival).findType("Acme.Shop.Color")?.kind).toBe("enum");
  });
});
