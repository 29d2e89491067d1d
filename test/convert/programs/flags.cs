// convert: { "target": "Rights", "to": "Rights" }
// has: [Flags]
// has: All = Read | Write,
// has: Write = 1 << 1,
// has: Rights = Rights.Read | Rights.Write };
// has: user.Rights &= ~Rights.Read;
// has: case (int)Rights.Read:
var user = new User { Rights = Rights.Read | Rights.Write };
Console.WriteLine((user.Rights & Rights.Write) != 0);
user.Rights &= ~Rights.Read;
Console.WriteLine(user.Rights + " " + Convert.ToString(user.Rights | 8, 2) + (user.Rights ^ args.Length) + user.Small);
for (int bit = Rights.Read; bit <= Rights.All; bit++) Console.Write(bit);
switch (args.Length + 1)
{
    case Rights.Read: Console.WriteLine("one"); break;
}

class User
{
    public int Rights;
    public byte Small = global::Rights.Read;
}

static class Rights
{
    public const int Read = 1, Write = 1 << 1;
    public const int All = Read | Write;
}
