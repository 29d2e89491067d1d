// convert: { "target": "Shift.Day", "to": "DayOfWeek" }
// has: public DayOfWeek Day { get; set; } = DayOfWeek.Monday;
// has: shift.Day = new DateTime(2020, 2, 2).DayOfWeek;
using System.Text.Json;

var shift = new Shift();
Console.WriteLine(shift.Day + JsonSerializer.Serialize(shift) + JsonSerializer.Serialize(DayOfWeek.Friday));
shift.Day = new DateTime(2020, 2, 2).DayOfWeek.ToString();
Console.WriteLine($"{shift.Day} {shift.Day is "Sunday" or "Saturday"} {shift.Day.Length}");

public class Shift
{
    public string Day { get; set; } = "Monday";
}
