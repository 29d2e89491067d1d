// convert: { "target": "Writer.Save.overwrite", "to": "IfExists", "members": ["Keep", "Replace"] }
// has: private IfExists _overwrite
// has: if (overwrite == IfExists.Keep)
// has: Export(IfExists force)
// has: bool verbose = true
using System.Text.Json;

bool verbose = true;
var writer = new Backup();
writer.Save("a", true);
writer.Save("b", replace: !verbose);
writer.Save("c", verbose && args.Length == 0);
writer.Save("d");
Export(false);
Console.WriteLine(JsonSerializer.Serialize(writer) + JsonSerializer.Deserialize<Backup>("""{"Overwrite":true}""")!.Overwrite);
if (verbose) Console.WriteLine("done");

void Export(bool force) => writer.Save("e", force);

class Writer
{
    private bool _overwrite;
    public bool Overwrite { get; set; }

    public virtual void Save(string name, bool overwrite = false)
    {
        if (!overwrite) Console.WriteLine("keeping");
        _overwrite = overwrite;
        Overwrite = overwrite;
        Console.WriteLine($"{name} {_overwrite} {overwrite == true} {overwrite && name == "a"} {(overwrite ? 1 : 0)}");
        Console.WriteLine(overwrite switch { true => "yes", false => "no" } + overwrite.ToString() + (overwrite is not true));
    }
}

class Backup : Writer
{
    public override void Save(string name, bool replace = false) => base.Save(name + "~", replace);
}
