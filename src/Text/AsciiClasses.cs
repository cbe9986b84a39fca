namespace RubyRegex.Text;

/// <summary>The ASCII part of each class, which is the same in every encoding and needs no table.</summary>
internal static class AsciiClasses
{
    private static readonly CodePointSet?[] Sets = new CodePointSet?[(int)PosixClass.Word + 1];

    public static CodePointSet Of(PosixClass posixClass) => Sets[(int)posixClass] ??= FromRanges(posixClass switch
    {
        PosixClass.Alnum => "09AZaz",
        PosixClass.Alpha => "AZaz",
        PosixClass.Ascii => "\0\x7F",
        PosixClass.Blank => "\t\t  ",
        PosixClass.Cntrl => "\0\x1F\x7F\x7F",
        PosixClass.Digit => "09",
        PosixClass.Graph => "!~",
        PosixClass.Lower => "az",
        PosixClass.Print => " ~",
        PosixClass.Punct => "!/:@[`{~",
        PosixClass.Space => "\t\r  ",
        PosixClass.Upper => "AZ",
        PosixClass.XDigit => "09AFaf",
        _ => "09AZ__az",
    });

    private static CodePointSet FromRanges(string firstsAndLasts)
    {
        int[] edges = new int[firstsAndLasts.Length];
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = firstsAndLasts[i] + (i % 2);
        }

        return BuildMeter.Unmetered(() => CodePointSet.FromEdges(edges));
    }
}
