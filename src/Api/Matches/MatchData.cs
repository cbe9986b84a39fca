using System.Runtime.CompilerServices;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>A match in a string, with its groups. Its code units are chars.</summary>
/// <example><c>match[1]</c> and <c>match["name"]</c> give a group's text, and <c>match.Group(1).Index</c> its place.</example>
public sealed class MatchData : MatchData<string>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal MatchData(Regexp regexp, string text, ReadOnlySpan<int> offsets, MatchExtras? extras = null)
        : base(regexp, text, offsets, extras)
    {
    }

    /// <summary>The matched text, without a copy.</summary>
    public ReadOnlySpan<char> ValueSpan => Text.AsSpan(Index, Length);

    private protected override int TextLength => Text.Length;

    /// <summary>A group as .NET sees it, with its place in chars.</summary>
    /// <exception cref="RegexpIndexException">There is no such group.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatchGroup Group(int group) => new(Text, Place(Checked(group)));

    /// <inheritdoc cref="Group(int)"/>
    public MatchGroup Group(string name) => new(Text, Place(NumberOf(name)));

    /// <inheritdoc/>
    public override string Expand(string replacement) => Expand(Subject.Of(replacement));

    private protected override string Slice(int start, int end) => Text.Substring(start, end - start);

    private protected override int CountTo(int index, Measure measure) => new Subject<char>(Text).CountTo(index, measure);

    private protected override string Quote(string text) => StringInspector.Inspect(new Subject<char>(text).View);
}
