namespace Corpus;

static class LongTuples
{
    static Color Pick((int, int, int, int, int, int, int, long) wide) => default;
    static Size Pick((int, int, int, int, int, int, int, string) text) => default;
    static T Last<T>((int, int, int, int, int, int, int, int, T) tuple) => tuple.Item9;
    static T Either<T>((int, int, int, int, int, int, int, T) tuple, T other) => other;

    static void Elements(
        (Mode First, int, int, int, int, int, int, Color Eighth, Size Ninth) nine,
        ValueTuple<int, int, int, int, int, int, int, ValueTuple<Size>> spelled,
        (int, int, int, int, int, int, int, int, int, int, int, int, int, int, Color Fifteenth) fifteen,
        Color color, Size? maybe)
    {
        var eight = (1, 2, 3, 4, 5, 6, 7, color);
        var numbers = (1, 2, 3, 4, 5, 6, 7, 8);
        var (first, _, _, _, _, _, _, eighth, ninth) = nine;
        object[] all =
        [
            nine.First, nine.Item1, nine.Eighth, nine.Item8, nine.Ninth, nine.Item9, nine.Rest.Item2, spelled.Item8,
            fifteen.Fifteenth, fifteen.Item15, fifteen.Rest.Item8, eight.color, eight.Item8, first, eighth, ninth,
            Pick(numbers), Pick((1, 2, 3, 4, 5, 6, 7, 8)), Pick((1, 2, 3, 4, 5, 6, 7, null)),
            Last((1, 2, 3, 4, 5, 6, 7, 8, color)), Either(spelled, maybe),
            nine is (_, _, _, _, _, _, _, var matched, Size.Small) ? matched : color,
            nine is { Item9: var item } ? item : Size.Large,
        ];
        nine = (default, 2, 3, 4, 5, 6, 7, default, default);
    }
}
