using System.Diagnostics;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>A match in a stream: its groups, and their places from where reading began. It stays valid as the search goes on.</summary>
/// <remarks>
/// Members mean what they do in <see cref="MatchData{TText}"/>. The bytes of a reader's text are those of its UTF-8 form.
/// </remarks>
/// <typeparam name="TText">
/// <see cref="string"/> for a <see cref="TextReader"/>; <see cref="ByteString"/> for a <see cref="Stream"/>.
/// </typeparam>
[DebuggerDisplay("{_match.Inspect(),nq} at {Index}")]
public sealed class StreamMatch<TText>
    where TText : class
{
    // The match within an excerpt of the stream, and where that excerpt starts.
    private readonly MatchData<TText> _match;
    private readonly StreamPosition _origin;

    internal StreamMatch(MatchData<TText> match, StreamPosition origin, int patternIndex) =>
        (_match, _origin, PatternIndex) = (match, origin, patternIndex);

    /// <summary>In a search by a <see cref="RegexpSet"/>, the place of the rule that matched; otherwise 0.</summary>
    public int PatternIndex { get; }

    /// <inheritdoc cref="MatchData{TText}.Index"/>
    public long Index => _origin.Units + _match.Index;

    /// <inheritdoc cref="MatchData{TText}.Length"/>
    public int Length => _match.Length;

    /// <inheritdoc cref="MatchData{TText}.Value"/>
    public TText Value => _match.Value;

    /// <inheritdoc cref="MatchData{TText}.Mark"/>
    public string? Mark => _match.Mark;

    /// <inheritdoc cref="MatchData{TText}.Size"/>
    public int Size => _match.Size;

    /// <inheritdoc cref="MatchData{TText}.Captures"/>
    public IReadOnlyList<TText?> Captures => _match.Captures;

    /// <inheritdoc cref="MatchData{TText}.NamedCaptures"/>
    public IReadOnlyDictionary<string, TText?> NamedCaptures => _match.NamedCaptures;

    /// <inheritdoc cref="MatchData{TText}.this[int]"/>
    public TText? this[int group] => _match[group];

    /// <inheritdoc cref="MatchData{TText}.this[string]"/>
    public TText? this[string name] => _match[name];

#if NET
    /// <inheritdoc cref="MatchData{TText}.this[System.Index]"/>
    public TText? this[Index group] => _match[group];
#endif

    /// <inheritdoc cref="MatchData{TText}.Begin"/>
    public long? Begin(GroupKey group) => _origin.Characters + _match.Begin(group);

    /// <inheritdoc cref="MatchData{TText}.End"/>
    public long? End(GroupKey group) => _origin.Characters + _match.End(group);

    /// <inheritdoc cref="MatchData{TText}.ByteBegin"/>
    public long? ByteBegin(GroupKey group) => _origin.Bytes + _match.ByteBegin(group);

    /// <inheritdoc cref="MatchData{TText}.ByteEnd"/>
    public long? ByteEnd(GroupKey group) => _origin.Bytes + _match.ByteEnd(group);

    /// <summary>The matched text.</summary>
    public override string ToString() => _match.ToString();
}
