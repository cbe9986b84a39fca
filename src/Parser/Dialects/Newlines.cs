using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>What each <see cref="NewlineConvention"/> stands for.</summary>
internal static class Newlines
{
    /// <summary>Whether a carriage return and a line feed together are one newline.</summary>
    public static bool HasPair(this NewlineConvention convention) =>
        convention is NewlineConvention.CrLf or NewlineConvention.AnyCrLf or NewlineConvention.Any;

    /// <summary>The characters that are a newline on their own.</summary>
    public static CodePointSet Singles(this NewlineConvention convention, RubyEncoding encoding) => convention switch
    {
        NewlineConvention.Cr => CodePointSet.Of('\r'),
        NewlineConvention.CrLf => CodePointSet.Empty,
        NewlineConvention.AnyCrLf => CodePointSet.Of('\r').Union(CodePointSet.Of('\n')),
        NewlineConvention.Any =>
            CodePointSet.FromEdges(encoding.IsUnicode ? ['\n', '\r' + 1, 0x85, 0x86, 0x2028, 0x202A] : ['\n', '\r' + 1]),
        NewlineConvention.Nul => CodePointSet.Of(0),
        _ => CodePointSet.Of('\n'),
    };
}
