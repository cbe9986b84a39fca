using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>Tells whether a tree walk may go a level deeper on the current thread's stack.</summary>
/// <remarks>
/// .NET and .NET Framework can be asked. Mono, and so Unity, always answers yes, so there a walk measures how far it has come and
/// takes no more than any thread can spare. Mistaking the caller's frames for the walk's only moves it to a fresh stack sooner.
/// </remarks>
internal static class StackGauge
{
#if NET
    public static bool HasRoom => RuntimeHelpers.TryEnsureSufficientExecutionStack();

    /// <summary>Declares the size of the stack of a thread that has just been started for a walk.</summary>
    public static void StartThread(int stackBytes) => _ = stackBytes;
#else
    // What a walk may take of a stack whose size is unknown, and what it leaves of one whose size is known.
    private const int Allowance = 64 << 10;
    private const int Reserve = 256 << 10;

    // No level of a walk is this large, so such a step means that a new walk has begun deeper in the caller.
    private const int LargestStep = 16 << 10;

    private static readonly bool IsMono = Type.GetType("Mono.Runtime") is not null;

    // Addresses, on a stack that grows downwards.
    [ThreadStatic]
    private static long _walkStart, _lastSeen, _knownFloor;

    public static bool HasRoom => IsMono ? Measure() : AskRuntime();

    private static long Here
    {
        get
        {
            byte local = 0;
            return (long)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local);
        }
    }

    /// <summary>Declares the size of the stack of a thread that has just been started for a walk.</summary>
    public static void StartThread(int stackBytes) => _knownFloor = Here - stackBytes + Reserve;

    private static bool Measure()
    {
        long here = Here;
        if (_knownFloor != 0)
        {
            return here > _knownFloor;
        }

        if (_walkStart == 0 || here > _walkStart || _lastSeen - here > LargestStep)
        {
            _walkStart = here;
        }

        _lastSeen = here;
        return _walkStart - here < Allowance;
    }

    private static bool AskRuntime()
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
    }
#endif
}
