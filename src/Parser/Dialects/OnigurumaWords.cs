using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Oniguruma's word characters: Ruby's without the two joiners, so that <c>\w+</c> stops inside many Persian words.</summary>
internal static class OnigurumaWords
{
    private static CodePointSet UnicodeClass => field ??=
        BuildMeter.Unmetered(static () => WithoutJoiners(RubyEncoding.Utf8.Class(PosixClass.Word)));

    private static CodePointSet UnicodeBoundary => field ??=
        BuildMeter.Unmetered(static () => WithoutJoiners(RubyEncoding.Utf8.BoundaryWord));

    /// <summary>For <c>[\w]</c>, <c>[[:word:]]</c> and <c>\p{Word}</c>.</summary>
    public static CodePointSet InClass(RubyEncoding encoding) => encoding.IsUnicode ? UnicodeClass : encoding.Class(PosixClass.Word);

    /// <summary>For <c>\b</c> and a lone <c>\w</c>.</summary>
    public static CodePointSet AtBoundary(RubyEncoding encoding) => encoding.IsUnicode ? UnicodeBoundary : encoding.BoundaryWord;

    private static CodePointSet WithoutJoiners(CodePointSet words) => words.Except(CodePointSet.Range(0x200C, 0x200D));
}
