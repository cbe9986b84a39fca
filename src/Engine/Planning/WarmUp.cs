using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// The time in which a process has begun to search in earnest, and the runtime has not yet optimised the code on the way.
/// </summary>
/// <remarks>
/// Unoptimised, that code takes ten times as long as a short search. So the commonest calls have a copy that is optimised at once. They
/// use it only for a while, since a caller cannot inline it, and not before, since no ReadyToRun image holds it.
/// </remarks>
internal static class WarmUp
{
    // Enough for the lines of a large file. Threads may race on the count.
    private const int Calls = 2_000_000;

    // The calls that go the ordinary way meanwhile let the runtime see that it is worth optimising.
    private const int OrdinaryShare = 8;

    private static int s_callsLeft;
    private static bool s_hasBegun;

    /// <summary>Counts a call, and says whether it should take the copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TakesCopy() => s_callsLeft > 0 && --s_callsLeft % OrdinaryShare != 0;

    public static void Begin()
    {
        if (!s_hasBegun && Emit.DynamicCode.IsCompiled)
        {
            (s_hasBegun, s_callsLeft) = (true, Calls);
        }
    }
}
