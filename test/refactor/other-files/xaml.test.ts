import { describe, expect, test } from "vitest";
import { listUses } from "../../../src/index.js";
import { project } from "../../cli/support.js";
import { obstaclesOf, sdkProject, versionsOf } from "../support.js";
import { expectMerged, expectRenamed, expectTypeRenamed, mergeGrid, renameGrid, WPF_PROJECT } from "./support.js";

const PRESENTATION = "http://schemas.microsoft.com/winfx/2006/xaml/presentation";

const page = (body, { root = "UserControl", attributes = "", uri = PRESENTATION, desk = "clr-namespace:Desk" } = {}) =>
  `<${root} xmlns="${uri}" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:desk="${desk}"
  xmlns:d="http://schemas.microsoft.com/expression/blend/2008" ${attributes}>\n${body}\n</${root}>`;

const TYPES = `using System.Collections.Generic;
using System.Windows;
using System.Windows.Markup;
namespace Desk;
public class Pane : System.Windows.Controls.Control {
  public Layout Layout { get; set; }
  public Layout? Spare { get; set; }
  public Layout? Type { get; set; }
  public Layout Selector { get; set; }
  public string Title { get; set; }
  public Other.Layout Paper { get; set; }
}
public class WidePane : Pane;
public class Choice<T> : Pane { public T Chosen { get; set; } }
public class LayoutChoice : Choice<Layout>;
[ContentProperty(nameof(Layout))] public class Badge : Pane;
public static class Panels {
  public static Layout GetFit(DependencyObject target) => default;
  public static readonly DependencyProperty BareProperty = DependencyProperty.RegisterAttached("Bare", typeof(Layout), typeof(Panels));
}
public class IconExtension(Layout layout) : MarkupExtension { public Layout Fallback { get; set; } public string Name { get; set; } }
public class ValuesExtension(System.Type type) : MarkupExtension;
public partial class Model {
  public Layout Layout { get; }
  public string Title { get; }
  public object Anything { get; }
  public Model Parent { get; }
  public List<Pane> Panes { get; }
  [ObservableProperty] private Layout _observed;
}`;

const wpf = (members = "«Grid|Tiles», List") => ({
  "App.csproj": WPF_PROJECT,
  "Enum.cs": `namespace Desk; public enum Layout { ${members} }`,
  "Other.cs": "namespace Other; public enum Layout { Grid, Ruled }",
  "Types.cs": TYPES,
});

describe("renaming a member", () => {
  test("changes the values of properties that have its type, and nothing else", async () => {
    const body = `<Grid x:Name="Grid" Tag="Grid" Grid.Row="0"><TextBlock Text="Grid">Grid</TextBlock></Grid>
<!-- <desk:Pane Layout="Grid" /> 😀 -->
<desk:Pane Layout="«Grid|Tiles»" Spare = '  «grid|Tiles» ' Title="Grid" Paper="Grid" ToolTip="a > b" />
<desk:WidePane Layout="List,«Grid|Tiles»" desk:Pane.Spare="«Gr&#105;d|Tiles»" d:Layout="«Grid|Tiles»" />
<desk:Pane Layout="0" x:Name="Grid" />
<desk:LayoutChoice Chosen="«Grid|Tiles»" Type="«Grid|Tiles»" Selector="«Grid|Tiles»" />
<desk:Choice x:TypeArguments="desk:Layout" Chosen="«Grid|Tiles»" />
<desk:Choice x:TypeArguments="x:String" Chosen="Grid" />
<Grid desk:Panels.Fit="«Grid|Tiles»" desk:Panels.Bare="«Grid|Tiles»"><desk:Panels.Fit>«Grid|Tiles»</desk:Panels.Fit></Grid>
<desk:Pane><desk:Pane.Layout>
  <!-- Grid --> <![CDATA[«Grid|Tiles»]]>
</desk:Pane.Layout><desk:Pane.Title>Grid</desk:Pane.Title></desk:Pane>
<desk:Badge>«Grid|Tiles»</desk:Badge>
<desk:Layout x:Key="Grid">«Grid|Tiles»</desk:Layout>
<Layout xmlns="clr-namespace:Desk;assembly=App">«Grid|Tiles»</Layout>
<desk:Layout xmlns:desk="clr-namespace:Other">Grid</desk:Layout>
<Image Tag="{desk:Icon «Grid|Tiles», Fallback='«Grid|Tiles»', Name=Grid}" />
<desk:Pane Layout="{Binding Lost, FallbackValue=«Grid|Tiles»}" Title="{Binding Lost, FallbackValue=Grid}" />
<vendor:Box xmlns:vendor="urn:vendor" Layout="Grid" /> <!-- LISTED -->
<vendor:Box xmlns:vendor="urn:vendor" Header="Grid" />`;
    await expectRenamed({ ...wpf(), "View.xaml": page(body) });
  });

  test("changes x:Static in all spellings", async () => {
    const body = `<A Tag="{x:Static desk:Layout.«Grid|Tiles»}" B="{ x:StaticExtension Member='desk:Layout.«Grid|Tiles»' }" />
<x:Static Member="desk:Layout.«Grid|Tiles»" />
<x:Static MemberType="{x:Type desk:Layout}" Member="«Grid|Tiles»" />
<A Tag="{Binding A, StringFormat={}{0:a,b}, ConverterParameter={x:Static desk:Layout.«Grid|Tiles»}}" />
<A Tag="{Binding Path=(desk:Layout.«Grid|Tiles»)}" />
<TextBlock Text="{}{x:Static desk:Layout.Grid}" Tag="desk:Layout.Grid" />
<A xmlns:o="clr-namespace:Other" Tag="{x:Static o:Layout.Grid}" />
<A xmlns:o="urn:unknown" Tag="{x:Static o:Layout.Grid}" /> <!-- LISTED -->`;
    await expectRenamed({ ...wpf(), "View.xaml": page(body) });
  });

  test("follows styles and templates to the property of a setter or a trigger", async () => {
    const body = `<Style x:Key="base" TargetType="{x:Type desk:Pane}">
  <Setter Property="Layout" Value="«Grid|Tiles»" /><Setter Property="Title" Value="Grid" /><Setter Property="Tag" Value="Grid" />
  <Setter Property="Spare"><Setter.Value>«Grid|Tiles»</Setter.Value></Setter>
  <Setter Property="{x:Static desk:Panels.BareProperty}" Value="«Grid|Tiles»" />
  <Style.Triggers>
    <Trigger Value="«Grid|Tiles»" Property="Layout"><Setter Property="Paper" Value="Grid" /></Trigger>
    <MultiTrigger><MultiTrigger.Conditions><Condition Property="desk:Panels.Fit" Value="«Grid|Tiles»" /></MultiTrigger.Conditions></MultiTrigger>
    <DataTrigger Binding="{Binding Layout, RelativeSource={RelativeSource Self}}" Value="«Grid|Tiles»" />
  </Style.Triggers>
</Style>
<Style BasedOn="{StaticResource base}"><Setter Property="Layout" Value="«Grid|Tiles»" /></Style>
<Style BasedOn="{StaticResource {x:Type desk:Pane}}"><Setter Property="Layout" Value="«Grid|Tiles»" /></Style>
<Style><Setter Property="Layout" Value="Grid" /></Style> <!-- LISTED -->
<ControlTemplate TargetType="Button"><desk:Choice x:TypeArguments="x:String" x:Name="part" /></ControlTemplate>
<ControlTemplate TargetType="desk:Pane">
  <desk:LayoutChoice x:Name="part" />
  <ControlTemplate.Triggers>
    <Trigger SourceName="part" Property="Chosen" Value="«Grid|Tiles»">
      <Setter Property="Layout" Value="«Grid|Tiles»" /><Setter TargetName="part" Property="Chosen" Value="«Grid|Tiles»" />
    </Trigger>
    <DataTrigger Binding="{Binding Spare, RelativeSource={RelativeSource TemplatedParent}}" Value="«Grid|Tiles»" />
  </ControlTemplate.Triggers>
</ControlTemplate>`;
    await expectRenamed({ ...wpf(), "View.xaml": page(body) });
  });

  test("changes a value behind a binding where its type is known, and lists it where it is not", async () => {
    const trigger = (binding, value, mark = "") =>
      `<DataTrigger Binding="{Binding ${binding}}" Value="${value}" />${mark}`;
    const listed = (binding) => trigger(binding, "Grid", "<!-- LISTED -->");
    const changed = (binding) => trigger(binding, "«Grid|Tiles»");
    const body = `<UserControl.Resources>
  <Style>${listed("Layout")}</Style>
  <DataTemplate DataType="{x:Type desk:Pane}">${changed("Spare")} ${trigger("Paper", "Grid")}</DataTemplate>
</UserControl.Resources>
<desk:Pane x:Name="pane" />
<Border><Border.Style><Style><Style.Triggers>
  ${["Layout", "Path=Parent.Layout", "Panes[0].Layout", "Observed", "Spare, ElementName=pane"].map(changed).join("\n")}
  ${changed("Layout, RelativeSource={RelativeSource FindAncestor, AncestorType={x:Type desk:Pane}}")}
  ${trigger("Title", "Grid")}
  ${["Anything", "Lost", "Layout, Converter={StaticResource c}"].map(listed).join("\n")}
</Style.Triggers></Style></Border.Style></Border>
<Border DataContext="{Binding Panes[1]}">${changed("Spare")}</Border>
<Border DataContext="{Binding Lost}">${listed("Layout")}</Border>
<ListBox ItemsSource="{Binding Panes}"><ListBox.ItemTemplate><DataTemplate>
  ${changed("Spare")}
  ${changed("DataContext.Observed, RelativeSource={RelativeSource AncestorType=ListBox}")}
</DataTemplate></ListBox.ItemTemplate></ListBox>
<RadioButton IsChecked="{Binding Layout, Converter={StaticResource c}, ConverterParameter=Grid}" /> <!-- LISTED -->
<RadioButton IsChecked="{Binding Title, Converter={StaticResource c}, ConverterParameter=Grid}" Content="Grid" />
<Button CommandParameter="Grid" /> <!-- LISTED -->`;
    const attributes = 'd:DataContext="{d:DesignInstance Type=desk:Model}"';
    await expectRenamed({ ...wpf(), "View.xaml": page(body, { attributes }) });
  });

  const unrestored = {
    "App.csproj": sdkProject(),
    "Pane.cs": `namespace Desk;
public enum Layout { «Grid|Tiles», List }
public partial class Pane : Control {
  public static readonly StyledProperty<Layout> LayoutProperty = AvaloniaProperty.Register<Pane, Layout>("Layout");
  public string Title { get; set; }
  public Pane Inner { get; }
}`,
  };

  test("reads Avalonia's selectors, themes and paths", async () => {
    const body = `<Style Selector="Grid > desk|Pane.wide[Layout=«Grid|Tiles»][Title=Grid]:pointerover /template/ Grid#Grid" />
<Style Selector="Grid :is(desk|Pane):not(.a), desk|Pane"><Setter Property="Layout">«Grid|Tiles»</Setter></Style>
<Style Selector="Border[(desk|Pane.Layout)=«Grid|Tiles»]" />
<ControlTheme TargetType="desk:Pane"><Style Selector="^[Layout=«Grid|Tiles»]"><Setter Property="Layout" Value="«Grid|Tiles»" /></Style></ControlTheme>
<desk:Pane Name="pane" Layout="{OnPlatform List, Linux=«Grid|Tiles»}" />
<DataTriggerBehavior Binding="{Binding #pane.Inner.Layout}" Value="«Grid|Tiles»" />
<DataTriggerBehavior Binding="{CompiledBinding $parent[desk:Pane].Layout}" Value="«Grid|Tiles»" />`;
    const view = page(body, { uri: "https://github.com/avaloniaui", desk: "using:Desk" });
    await expectRenamed({ ...unrestored, "View.axaml": view });
  });

  test("reads MAUI's triggers and choices by platform", async () => {
    const body = `<desk:Pane><desk:Pane.Triggers>
  <DataTrigger TargetType="desk:Pane" Binding="{Binding Inner.Layout}" Value="«Grid|Tiles»"><Setter Property="Layout" Value="«Grid|Tiles»" /></DataTrigger>
</desk:Pane.Triggers>
<desk:Pane.Layout><OnPlatform><On Platform="iOS" Value="«Grid|Tiles»" /></OnPlatform></desk:Pane.Layout>
<VisualStateManager.VisualStateGroups><VisualState><Setter Property="Layout" Value="«Grid|Tiles»" /></VisualState></VisualStateManager.VisualStateGroups>
</desk:Pane>
<OnIdiom x:Key="Grid" x:TypeArguments="desk:Layout" Phone="«Grid|Tiles»" />`;
    const uri = "http://schemas.microsoft.com/dotnet/2021/maui";
    await expectRenamed({ ...unrestored, "View.xaml": page(body, { uri, attributes: 'x:DataType="desk:Pane"' }) });
  });

  test("reads WinUI's compiled bindings, visual states and animations", async () => {
    const body = `<desk:Pane x:Name="pane" Tag="{x:Bind Shows(Layout, desk:Layout.«Grid|Tiles», 'Grid'), Mode=OneWay}" />
<Setter Target="pane.Layout" Value="«Grid|Tiles»" /><Setter Target="pane.Title" Value="Grid" />
<Setter Target="pane.(desk:Pane.Layout)" Value="«Grid|Tiles»" />
<ObjectAnimationUsingKeyFrames Storyboard.TargetName="pane" Storyboard.TargetProperty="Layout">
  <DiscreteObjectKeyFrame KeyTime="0" Value="«Grid|Tiles»" />
</ObjectAnimationUsingKeyFrames>
<DataTriggerBehavior Binding="{x:Bind Inner.Layout}" Value="«Grid|Tiles»" />`;
    const view = page(body, { desk: "using:Desk", attributes: 'x:Class="Desk.Pane"' });
    await expectRenamed({ ...unrestored, "View.xaml": view });
  });

  test("resolves XmlnsDefinition, assemblies and nested enums", async () => {
    const body = `<A xmlns:u="urn:desk" Tag="{x:Static u:Pane+Layout.«Grid|Tiles»}"><u:Pane Fit="«Grid|Tiles»" /></A>
<A xmlns:l="clr-namespace:Desk;assembly=Lib" Tag="{x:Static l:Pane+Layout.«Grid|Tiles»}" />
<A xmlns:l="clr-namespace:Desk;assembly=Twin" Tag="{x:Static l:Pane+Shape.Grid}"><l:Pane Fit="Grid" /></A>`;
    await expectRenamed(
      {
        "Lib/Lib.csproj": sdkProject(),
        "Lib/Pane.cs": `[assembly: System.Windows.Markup.XmlnsDefinition(Desk.Pane.Uri, nameof(Desk))]
namespace Desk; public class Pane { public const string Uri = "urn:desk"; public enum Layout { «Grid|Tiles» } public Layout Fit { get; set; } }`,
        "Twin/Twin.csproj": sdkProject(),
        "Twin/Pane.cs":
          "namespace Desk; public class Pane { public enum Shape { Grid } public Shape Fit { get; set; } }",
        "App/App.csproj": sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
        "App/View.xaml": page(body),
      },
      { renames: { "Layout.Grid": "Tiles" } },
    );
  });

  test("changes the same file for a member and for its enum", async () => {
    const files = {
      "Enum.cs": "namespace Desk; public enum «Layout|Look» { «Grid|Tiles» }",
      "View.xaml": page("<desk:«Layout|Look»>«Grid|Tiles»</desk:«Layout|Look»>"),
    };
    await expectRenamed(files, { renames: { "Layout.Grid": "Tiles", "Desk.Layout": "Look" } });
  });

  test("lets two members swap names", async () => {
    const view = page('<desk:Pane Layout="«Grid|List», «List|Grid»" />');
    const renames = { "Desk.Layout.Grid": "List", "Desk.Layout.List": "Grid" };
    await expectRenamed({ ...wpf("«Grid|List», «List|Grid»"), "View.xaml": view }, { renames });
  });

  test("is refused by a malformed file only if that may name the member", async () => {
    const files = { ...wpf("Grid, List"), "A.xaml": '<Grid>\n<desk:Pane Layout="Grid">', "B.xaml": "<Grid><Grid>" };
    expect(await obstaclesOf(renameGrid(files))).toEqual(["A.xaml:2"]);
  });

  test("keeps a file's encoding and line ends, and edits only within the given paths", () => {
    const [before, after] = versionsOf({ view: page('<desk:Pane Title="é" Layout="«Grid|Tiles»" />') });
    const encoded = ({ view }) => Buffer.from(`\uFEFF${view.replaceAll("\n", "\r\n")}`, "utf16le");
    const folder = project({ ...wpf("Grid, List"), "Views/View.xaml": encoded(before) });
    const refused = folder.cli("rename", "Desk.Layout.Grid", "Tiles", "--exclude", "Views/**", "--write");
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/View\.xaml:3: .*outside the given/)]);
    expect(folder.cli("rename", "Desk.Layout.Grid", "Tiles", "--write").status).toBe(0);
    expect(folder.bytes("Views/View.xaml")).toEqual(encoded(after));
  });
});

test("renaming the enum changes the names of the type, and not those of properties", async () => {
  const body = `<desk:«Layout|Look» x:Key="Layout">Grid</desk:«Layout|Look» >
<desk:Pane Layout="Grid" Title="desk:Layout" Tag="{x:Static desk:«Layout|Look».Grid}"><desk:Pane.Layout>List</desk:Pane.Layout></desk:Pane>
<DataTemplate DataType="desk:«Layout|Look»" Tag="{Binding Layout}" x:Key="{x:Type TypeName=desk:«Layout|Look»}" />
<x:Array Type="{x:Type desk:«Layout|Look»}" /><x:Type TypeName="desk:«Layout|Look»" />
<Map x:TypeArguments="x:String, List(desk:«Layout|Look»)" Tag="{desk:Values desk:«Layout|Look»}" />
<A xmlns="clr-namespace:Desk" Tag="{x:Static «Layout|Look».List}" Name="Layout" />
<A xmlns:desk="clr-namespace:Other" Tag="{x:Type desk:Layout}" />`;
  await expectTypeRenamed({
    "App.csproj": WPF_PROJECT,
    "Other.cs": "namespace Other; public enum Layout { Grid }",
    "Pane.cs": `namespace Desk; public enum «Layout|Look» { Grid, List }
public class Pane { public «Layout|Look» Layout { get; set; } public string Title { get; set; } }
public class ValuesExtension(System.Type type);`,
    "View.xaml": page(body),
  });
});

describe("merging", () => {
  const triggers = (first, second) =>
    page(`<Style TargetType="desk:Pane"><Style.Triggers>\n${first}${second}</Style.Triggers></Style>`);
  const trigger = (value, width) =>
    `  <Trigger Property="Layout" Value="${value}"><Setter Property="Width" Value="${width}" /></Trigger>\n`;

  test("changes numbers too, and folds what becomes the same", async () => {
    const body = `<desk:Pane Layout="«1|List»" Spare="«Grid, |»List" Width="1" />
<desk:Pane Layout="List«, Grid|»" Spare="«Grid|List»" />
<x:Array Type="desk:Layout">
«  <desk:Layout>Grid</desk:Layout>\n|»  <desk:Layout>List</desk:Layout>
</x:Array>`;
    const styles = triggers(`«${trigger("Grid", 4)}|»`, trigger("List", 4));
    await expectMerged({ ...wpf("List«, Grid|»"), "Other.cs": "", "View.xaml": page(body), "Styles.xaml": styles });
  });

  test("refuses where two triggers or two resources differ", async () => {
    const keyed = (name) => `<Color x:Key="{x:Static desk:Layout.${name}}">${name}Red</Color>`;
    const files = {
      ...wpf("List, Grid"),
      "Other.cs": "",
      "Keys.xaml": page(`${keyed("List")}\n${keyed("Grid")}`),
      "Styles.xaml": triggers(trigger("Grid", 4), trigger("List", 8)),
    };
    expect(await obstaclesOf(mergeGrid(files))).toEqual(["Keys.xaml:4", "Styles.xaml:4"]);
  });
});

test("uses counts the values in XAML, numbers included", async () => {
  const view = page(
    '<Grid><desk:Pane Layout="Grid" Spare="0" Tag="{x:Static desk:Layout.Grid}" Title="List" /></Grid>',
  );
  const { members } = await listUses({ sources: { ...wpf("Grid, List"), "View.xaml": view }, name: "Desk.Layout" });
  expect(members).toEqual([
    { name: "Grid", uses: 3, possibleUses: 0 },
    { name: "List", uses: 0, possibleUses: 0 },
  ]);
});
