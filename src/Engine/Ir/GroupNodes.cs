namespace RubyRegex.Engine.Ir;

/// <summary>Records where its body matched. The group counts as unset while the body is being matched.</summary>
internal sealed class Capture(int group, Node body) : Wrapper(body, body.MinLength, body.MaxLength, Traits.Capture)
{
    public readonly int Group = group;

    public override Node With(Node body) => new Capture(Group, body);
}

/// <summary><c>\K</c>: the match is reported as starting here, or at its end if that is earlier.</summary>
internal sealed class Keep() : Node(0, 0, Traits.Keep);

/// <summary>Matches the text of the last of <see cref="Groups"/> that is set and matches here, and never tries another.</summary>
internal sealed class BackReference(int[] groups, bool ignoreCase, int? level = null)
    : Node(0, Unbounded, Traits.GroupReference | (level is null ? Traits.None : Traits.LevelReference))
{
    public readonly int[] Groups = groups;

    public readonly bool IgnoreCase = ignoreCase;

    /// <summary>For <c>\k&lt;name+1&gt;</c>: only the latest capture made this many calls deeper than the reference counts.</summary>
    public readonly int? Level = level;
}

/// <summary>Succeeds, consuming nothing, when any of <see cref="Groups"/> is set.</summary>
internal sealed class GroupTest(int[] groups, int? level = null)
    : Node(0, 0, Traits.GroupReference | (level is null ? Traits.None : Traits.LevelReference))
{
    public readonly int[] Groups = groups;

    /// <inheritdoc cref="BackReference.Level"/>
    public readonly int? Level = level;
}

/// <summary>Matches a group of <see cref="IrPattern.Subroutines"/>, and can be backtracked into.</summary>
/// <param name="group">The group, or 0 for the whole pattern.</param>
/// <param name="minLength">Any lower bound on the characters that the group consumes.</param>
internal sealed class Call(int group, int minLength = 0) : Node(minLength, Unbounded, Traits.Call | Traits.Choice | Traits.Capture)
{
    public readonly int Group = group;
}

/// <summary>Hands control to the search's callout host, on the way forward, on backtracking, or both.</summary>
internal sealed class Callout(int number, bool onProgress, bool onRetraction) : Node(0, 0, Traits.Callout)
{
    public readonly int Number = number;

    public readonly bool OnProgress = onProgress;

    public readonly bool OnRetraction = onRetraction;
}
