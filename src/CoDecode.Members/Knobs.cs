namespace CoDecode.Members;
internal static class Knobs
{
    public static float Get(string n, float d) => Environment.GetEnvironmentVariable(n) is { } s ? float.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;
    public static readonly int TagLevel = (int)Get("TAGL", 1), Shared = (int)Get("SHARED", 0), Grams = (int)Get("GRAMS", 3), Lexical = (int)Get("LEX", 0), Adam = (int)Get("ADAM", 0);
    public static readonly float Bias = Get("BIAS", 0.3f);
}
