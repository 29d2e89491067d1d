// convert: { "target": "Row.Separator", "to": "Separator", "members": ["Comma=,", "Quote=\""] }
// has: Separator.Empty
// has: JsonConverter(typeof(SeparatorText.Json))
using System.Text.Json;
using System.Text.Json.Serialization;

var options = new JsonSerializerOptions { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) } };
var row = new Row();
Console.WriteLine(string.IsNullOrEmpty(row.Separator) + JsonSerializer.Serialize(row, options));
row.Separator = args.Length > 0 ? "\"" : ",";
var copy = JsonSerializer.Deserialize<Row>(JsonSerializer.Serialize(row, options), options)!;
Console.WriteLine(string.IsNullOrEmpty(copy.Separator) + copy.Separator + (copy.Separator == string.Empty));

public class Row
{
    public string Separator { get; set; } = string.Empty;
}
