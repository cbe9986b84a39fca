namespace RubyRegex.Engine.Ir;

/// <summary>A point at which the matcher consults or informs the search. Most serve particular goals.</summary>
internal sealed class Signal(SignalKind kind) : Node(0, 0, Traits.Signal)
{
    public readonly SignalKind Kind = kind;
}

internal enum SignalKind
{
    /// <summary>What comes next looks at the next character, so at the end of the subject more text could change the answer.</summary>
    LooksAtNext,

    /// <summary>What comes next also looks past a line feed, as <c>\Z</c> does.</summary>
    LooksPastNewline,

    /// <summary>What comes next is a word-segment boundary, which can depend on the character after the next, as in <c>can't</c>.</summary>
    LooksPastNext,

    /// <summary>Fails if the match is empty.</summary>
    RejectEmpty,

    /// <summary>Fails if the match is empty, and lies where the search says that no empty one counts.</summary>
    RejectEmptyAtStart,

    /// <summary>Ends the search if calls are nested so deep that one group must have called itself without moving on.</summary>
    CheckDepth,

    /// <summary>Notes the match so far and fails, so that the matcher goes through them all.</summary>
    ReportEnd,
}
