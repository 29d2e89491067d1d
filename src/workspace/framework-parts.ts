/**
 * The parts of .NET that a project refers to or not. On .NET Framework each assembly but `mscorlib` is a part too,
 * by its name in lower case.
 */
export const FrameworkPart = {
  /** What every project has. */
  base: "",
  aspNetCore: "ASP.NET Core",
  wpf: "WPF",
  windowsForms: "Windows Forms",
  /** What WPF and Windows Forms both bring, and packages too, such as `System.Configuration`. */
  desktop: "Windows Desktop",
} as const;
