namespace RubyRegex.Engine.Ir;

/// <summary>Ruby's <c>(?~…)</c>: greedily, any text that stops short of the end of a match of the body.</summary>
/// <remarks>
/// At each position in turn only the body's first match counts, so <c>(?~xyz|xy)</c> matches <c>xy</c> of <c>xyz</c>. Each
/// match cuts the subject before its last character, and later tries of the body, anchors included, see that as the end.
/// </remarks>
internal sealed class Absent(Node body) : Wrapper(body, 0, Unbounded, Traits.Range | Traits.Choice)
{
    public override Node With(Node body) => new Absent(body);
}

/// <summary>Oniguruma's <c>(?~|…)</c>: from here on, nothing is consumed at or past the first place where the body matches.</summary>
internal sealed class RangeCut(Node body) : Wrapper(body, 0, 0, Traits.Range)
{
    public override Node With(Node body) => new RangeCut(body);
}

/// <summary>
/// Ends the effect of the cuts inside it: Oniguruma's <c>(?~|a|b)</c> is a scope around a cut at <c>a</c>, then <c>b</c>.
/// </summary>
internal sealed class RangeScope(Node body) : Wrapper(body, body.MinLength, body.MaxLength, Traits.Range)
{
    public override Node With(Node body) => new RangeScope(body);
}

/// <summary>Oniguruma's <c>(?~|)</c>: lifts every cut.</summary>
internal sealed class RangeClear() : Node(0, 0, Traits.Range);
