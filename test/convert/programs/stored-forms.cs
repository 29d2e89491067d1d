// convert: { "target": "Parcel.Size", "to": "Size" }
// has: [XmlEnum("extra-large")]
// has: [EnumMember(Value = "extra-large")]
// has: [JsonStringEnumMemberName("extra-large")]
// has: ShouldSerializeOutgrown
using System.Runtime.Serialization;
using System.Text.Json;
using System.Xml;
using System.Xml.Serialization;

var parcel = new Parcel { Size = "extra-large" };
parcel.Earlier.Add(parcel.Size);
if (args.Length > 0) parcel.Outgrown = parcel.Size;
var prices = new Dictionary<string, int> { [parcel.Size] = 9, ["small"] = 2 };
var json = JsonSerializer.Serialize(parcel);
Console.WriteLine(json + JsonSerializer.Serialize(prices) + JsonSerializer.Deserialize<Parcel>(json)!.Size);

var xml = new StringWriter();
new XmlSerializer(typeof(Parcel)).Serialize(xml, parcel);
Console.WriteLine(xml + ((Parcel)new XmlSerializer(typeof(Parcel)).Deserialize(new StringReader(xml.ToString()))!).Size);

var contract = new StringWriter();
using (var writer = XmlWriter.Create(contract)) new DataContractSerializer(typeof(Label)).WriteObject(writer, new Label { Size = parcel.Size });
Console.WriteLine(contract);

public class Parcel
{
    public string Size { get; set; } = "small";
    public string? Outgrown { get; set; }
    public List<string> Earlier { get; set; } = [];
}

[DataContract]
public class Label
{
    [DataMember] public string Size { get; set; } = "small";
}
