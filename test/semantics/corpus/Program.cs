var top = Color.Red;
Console.WriteLine(top);
Console.WriteLine(Local(top));
Day day = args.Length > 0 ? Day.Monday : DateTime.Now.DayOfWeek;
Console.WriteLine(day);
foreach (var each in Enum.GetValues<Size>()) Console.WriteLine(each);

static Size Local(Color color) => color == Color.Red ? Size.Small : Size.Large;
