using System.Runtime.CompilerServices;

namespace RubyRegex;

/// <summary>Ruby's <c>$~</c>: while a scope is open, the operations on its thread record their match in it.</summary>
/// <remarks>
/// Scopes nest, as Ruby's frames do, and only the innermost records. Outside every scope nothing is recorded or kept alive. A scope
/// belongs to the thread that opened it, so it must not span an <see langword="await"/>. Like Ruby's <c>match?</c>, the operations
/// <c>IsMatch</c>, <c>Count</c> and <c>EnumerateMatches</c>, scanners and streams leave it alone.
/// </remarks>
public sealed class LastMatchScope : IDisposable
{
    [ThreadStatic]
    private static LastMatchScope? _innermost;

    // Spares a process that never opens a scope the cost of reading a thread's own variable.
    private static bool _wasEverOpened;

    private readonly LastMatchScope? _outer;
    private object? _match;
    private bool _isClosed;

    private LastMatchScope(LastMatchScope? outer) => _outer = outer;

    /// <summary>The innermost open scope of this thread, if there is one.</summary>
    public static LastMatchScope? Current
    {
        get
        {
            while (_innermost is { _isClosed: true } closed)
            {
                _innermost = closed._outer;
            }

            return _innermost;
        }
    }

    /// <summary>The last match, if it was in a string; <see langword="null"/> after a failure. A host may set it, as Ruby may.</summary>
    public MatchData? Match
    {
        get => _match as MatchData;
        set => _match = value;
    }

    /// <summary>The last match, if it was in a <see cref="ByteString"/>. Setting either property replaces both.</summary>
    public ByteMatchData? ByteMatch
    {
        get => _match as ByteMatchData;
        set => _match = value;
    }

    internal static bool IsRecording => _wasEverOpened && Current is not null;

    /// <summary>Opens a scope on this thread, with no match in it.</summary>
    public static LastMatchScope Open()
    {
        _wasEverOpened = true;
        return _innermost = new(Current);
    }

    /// <summary>Closes the scope and lets its match go. The scope around it records again.</summary>
    public void Dispose()
    {
        _isClosed = true;
        _match = null;
        if (_innermost == this)
        {
            _innermost = _outer;
        }
    }

    /// <summary>Records a match, or a failure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Record(object? match)
    {
        if (_wasEverOpened)
        {
            Current?._match = match;
        }
    }
}
