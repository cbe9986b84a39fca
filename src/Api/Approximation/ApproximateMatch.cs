using RubyRegex.Engine.Approximation;

namespace RubyRegex;

/// <summary>A match that may have needed edits: what <see cref="ApproximateMatch"/> and <see cref="ByteApproximateMatch"/> share.</summary>
/// <typeparam name="TText"><see cref="string"/> or <see cref="ByteString"/>.</typeparam>
public abstract class ApproximateMatch<TText>
    where TText : class
{
    private readonly Edits _edits;

    private protected ApproximateMatch(MatchData<TText> match, Edits edits) => (Match, _edits) = (match, edits);

    /// <summary>The matched text and its groups, with all of Ruby's members.</summary>
    public MatchData<TText> Match { get; }

    /// <summary>What the edits cost together.</summary>
    public int Cost => (int)_edits.Cost;

    /// <summary>How many characters only the text has.</summary>
    public int Insertions => _edits.Insertions;

    /// <summary>How many characters only the pattern has.</summary>
    public int Deletions => _edits.Deletions;

    /// <summary>How many characters of the text stand where the pattern has others.</summary>
    public int Substitutions => _edits.Substitutions;

    /// <inheritdoc cref="MatchData{TText}.Index"/>
    public int Index => Match.Index;

    /// <summary>The length of the match, in code units.</summary>
    public int Length => Match.Length;

    /// <inheritdoc cref="MatchData{TText}.Value"/>
    public TText Value => Match.Value;

    /// <summary>The matched text.</summary>
    public override string ToString() => $"{Value}";
}

/// <summary>An approximate match in a string. Its code units are chars.</summary>
public sealed class ApproximateMatch : ApproximateMatch<string>
{
    private readonly MatchData _match;

    internal ApproximateMatch(MatchData match, Edits edits)
        : base(match, edits) => _match = match;

    /// <inheritdoc cref="MatchData.Group(int)"/>
    public MatchGroup Group(int group) => _match.Group(group);

    /// <inheritdoc cref="MatchData.Group(string)"/>
    public MatchGroup Group(string name) => _match.Group(name);
}

/// <summary>An approximate match in a <see cref="ByteString"/>. Its code units are bytes.</summary>
public sealed class ByteApproximateMatch : ApproximateMatch<ByteString>
{
    private readonly ByteMatchData _match;

    internal ByteApproximateMatch(ByteMatchData match, Edits edits)
        : base(match, edits) => _match = match;

    /// <inheritdoc cref="ByteMatchData.Group(int)"/>
    public ByteMatchGroup Group(int group) => _match.Group(group);

    /// <inheritdoc cref="ByteMatchData.Group(string)"/>
    public ByteMatchGroup Group(string name) => _match.Group(name);
}
