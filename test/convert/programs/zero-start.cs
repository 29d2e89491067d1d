// convert: { "target": "Rights", "to": "Access" }
// has: [Flags]
// has: int accessCount = 0;
// has: public Access Access
// has: access |= Access.Read;
int access = 0;
access |= Rights.Read;
var user = new User { Access = access };
Console.WriteLine($"{user.Access} {new User().Access}");
user.Access = 0;
int accessCount = 0;
Console.WriteLine(user.Access > accessCount);

class User
{
    public int Access = 0;
}

static class Rights
{
    public const int Read = 1;
    public const int Write = 2;
}
