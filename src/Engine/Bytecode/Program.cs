using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Bytecode;

/// <summary>A pattern as instructions for a backtracking matcher.</summary>
/// <remarks>All the matcher's variables are numbered slots: each group's start and end, then those of calls, loops and marks.</remarks>
internal sealed class Program
{
    /// <summary>How many slots after the groups' hold the state of calls: <see cref="CallSlot"/> and the four after it.</summary>
    public const int CallSlotCount = 5;

    public required IrPattern Pattern { get; init; }

    public required Instruction[] Code { get; init; }

    public required int SlotCount { get; init; }

    public required StartBounds Bounds { get; init; }

    /// <summary>Rules out starts.</summary>
    public required Guard? StartGuard { get; init; }

    /// <summary>Whether only the start of the text and the position after each line feed need be tried.</summary>
    public required bool StartsLine { get; init; }

    /// <summary>How many instructions can leave a choice.</summary>
    public required int ChoiceCount { get; init; }

    /// <summary>Whether the program remembers visited states.</summary>
    public required bool IsMemoized { get; init; }

    /// <inheritdoc cref="Linearity.DecisiveGroups"/>
    public required int[] DecisiveGroups { get; init; }

    /// <summary>Whether a memoised program ends by rejecting some or all empty matches. False for any other.</summary>
    public required bool RejectsEmpty { get; init; }

    /// <summary>About the most work that a matcher can do between two steps.</summary>
    public required long Weight { get; init; }

    /// <summary>Past this many steps for each unit, a search is taken to have gone super-linear.</summary>
    /// <remarks>Generous, so that an ordinary search never pays for remembering states; capped, so that a bad one soon does.</remarks>
    public int LinearStepsPerUnit => 16 + (2 * Math.Min(ChoiceCount, 256));

    public int CaptureSlotCount => 2 * Pattern.GroupCount;

    /// <summary>Holds the stack height at which the current call saved its caller's slots.</summary>
    public int CallSlot => CaptureSlotCount;

    /// <summary>Holds the address at which the current call goes on.</summary>
    public int ReturnSlot => CallSlot + 1;

    /// <summary>Holds how many calls are under way.</summary>
    public int DepthSlot => CallSlot + 2;

    /// <summary>Holds how many entries of the capture log are on the current path.</summary>
    public int LogSlot => CallSlot + 3;

    /// <summary>Holds the last <see cref="Verb.Mark"/> on the current path.</summary>
    public int MarkSlot => MarkSlotOf(Pattern);

    public static int MarkSlotOf(IrPattern pattern) => (2 * pattern.GroupCount) + 4;

    /// <summary>Where a match must end to count as empty: where its attempt began, or in PCRE at its last <c>\K</c>.</summary>
    public int EmptyMatchStart(int[] slots, int attemptStart) => Pattern.EmptyMatchStartsAtKeep ? slots[0] : attemptStart;
}
