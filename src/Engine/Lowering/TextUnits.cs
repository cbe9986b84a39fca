using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>What <c>\R</c> and <c>\X</c> stand for. Each is built once and shared by all its uses.</summary>
internal static class TextUnits
{
    /// <summary>A line break of any of the three systems' kinds.</summary>
    public static Node CrOrLf => field ??= Shared(static () => CodePointSet.Of('\r').Union(CodePointSet.Of('\n')));

    private static CodePointSet AsciiLineBreaks => CodePointSet.Range('\n', '\r');

    private static Node AsciiLineBreak => field ??= Shared(static () => AsciiLineBreaks);

    private static Node UnicodeLineBreak =>
        field ??= Shared(static () => AsciiLineBreaks.Union(CodePointSet.Of('\u0085')).Union(CodePointSet.Range('\u2028', '\u2029')));

    private static Node LegacyCluster => field ??= Shared(static () => CodePointSet.All);

    private static Node UnicodeCluster => field ??= BuildMeter.Unmetered(static () => BuildUnicodeCluster(GraphemeSets.Instance));

    public static Node LineBreak(RubyEncoding encoding) => encoding.IsUnicode ? UnicodeLineBreak : AsciiLineBreak;

    public static Node GraphemeCluster(RubyEncoding encoding) => encoding.IsUnicode ? UnicodeCluster : LegacyCluster;

    private static Atomic Shared(Func<CodePointSet> singles) => BuildMeter.Unmetered(() => CrLfOr(new OneOf(singles())));

    /// <summary>The regular expression for an extended grapheme cluster that UAX 29 gives.</summary>
    private static Atomic BuildUnicodeCluster(GraphemeSets sets)
    {
        Node vowels = Alternation.Of(
            Sequence.Of(new OneOf(sets.HangulV.Union(sets.HangulLV)), Any(sets.HangulV)),
            new OneOf(sets.HangulLVT));
        Node joinedPictograph = Sequence.Of(Any(sets.Extend), new OneOf(sets.Joiner), new OneOf(sets.Pictographic));
        Node linkedConsonant = Sequence.Of(
            Any(sets.ConjunctExtend),
            new OneOf(sets.ConjunctLinker),
            Any(sets.ConjunctExtend.Union(sets.ConjunctLinker)),
            new OneOf(sets.ConjunctConsonant));
        Node core = Alternation.Of(
            Sequence.Of(Any(sets.HangulL), vowels, Any(sets.HangulT)),
            AtLeast(1, new OneOf(sets.HangulL)),
            AtLeast(1, new OneOf(sets.HangulT)),
            Sequence.Of(new OneOf(sets.RegionalIndicator), new OneOf(sets.RegionalIndicator)),
            Sequence.Of(new OneOf(sets.Pictographic), AtLeast(0, joinedPictograph)),
            Sequence.Of(new OneOf(sets.ConjunctConsonant), AtLeast(1, linkedConsonant)),
            new OneOf(sets.Control.Complement()));
        return CrLfOr(Alternation.Of(new OneOf(sets.Control), Sequence.Of(Any(sets.Prepend), core, Any(sets.Trailing))));
    }

    private static Atomic CrLfOr(Node other) => new(Alternation.Of(new Literal(['\r', '\n']), other));

    private static Loop Any(CodePointSet set) => AtLeast(0, new OneOf(set));

    private static Loop AtLeast(int min, Node body) => new(body, min, Node.Unbounded, lazy: false);
}
