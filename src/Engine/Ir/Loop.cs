namespace RubyRegex.Engine.Ir;

/// <summary>Repeats its body from <see cref="Min"/> to <see cref="Max"/> times.</summary>
/// <param name="body">What is repeated.</param>
/// <param name="min">The fewest iterations.</param>
/// <param name="max">The most iterations, or <see cref="Node.Unbounded"/>.</param>
/// <param name="lazy">Whether fewer iterations are preferred.</param>
/// <param name="emptyRule">What follows an iteration that consumed nothing. An unbounded loop over such a body needs a rule.</param>
/// <param name="checksRequired">
/// Whether the rule holds in the first <paramref name="min"/> iterations too, and can end the loop short of them.
/// </param>
internal sealed class Loop(Node body, int min, int max, bool lazy, EmptyRule emptyRule = EmptyRule.None, bool checksRequired = false)
    : Wrapper(body, Multiply(body.MinLength, min), Multiply(body.MaxLength, max), TraitsOf(body, min, max, emptyRule, checksRequired))
{
    public readonly int Min = min;

    public readonly int Max = max;

    public readonly bool IsLazy = lazy;

    public readonly EmptyRule EmptyRule = body.MinLength > 0 ? EmptyRule.None : emptyRule;

    public readonly bool ChecksRequired = checksRequired;

    /// <summary>A bit for each group that <see cref="EmptyRule.OnigurumaCaptures"/> looks at. It never looks beyond group 31.</summary>
    public uint WatchedGroups { get; init; } = uint.MaxValue;

    public bool Watches(int group) => EmptyRule == EmptyRule.RubyCaptures || (group < 32 && ((WatchedGroups >> group) & 1) != 0);

    public override Node With(Node body) => new Loop(body, Min, Max, IsLazy, EmptyRule, ChecksRequired) { WatchedGroups = WatchedGroups };

    private static Traits TraitsOf(Node body, int min, int max, EmptyRule emptyRule, bool checksRequired) =>
        (body.MinLength == 0 && checksRequired && min > 1 ? Traits.Directed : Traits.None) |
        (min == max ? Traits.None : Traits.Choice) |
        (body.MinLength == 0 && emptyRule > EmptyRule.Position ? Traits.CaptureAwareLoop : Traits.None);
}

/// <summary>What a loop does after an iteration that consumed nothing.</summary>
internal enum EmptyRule
{
    /// <summary>Counts it like any other.</summary>
    None,

    /// <summary>Ends, and matching goes on after it.</summary>
    Position,

    /// <summary>
    /// Looks at what each group opened in that iteration held before. If one was unset or not empty, the loop goes on. Otherwise,
    /// if one was empty at another position, the iteration fails. Otherwise the loop ends.
    /// </summary>
    RubyCaptures,

    /// <summary>
    /// Goes on if a watched group opened in that iteration was unset before or has moved, unless it was and is empty. Otherwise ends.
    /// </summary>
    OnigurumaCaptures,
}
