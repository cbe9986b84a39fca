using System.Runtime.CompilerServices;

namespace RubyRegex;

/// <summary>Ruby's <c>$~</c>: while a scope is open, the operations on its thread record their match in it.</summary>
/// <remarks>
/// Scopes nest, as Ruby's frames do, and only the innermost records. Outside every scope nothing is recorded or kept alive. A scope
/// belongs to the thread that opened it, so it must not span an <see langword="await"/>: a host with fibers takes a
/// <see cref="Hosting.RubyFrame"/>. Like Ruby's <c>match?</c>, the operations
/// <c>IsMatch</c>, <c>Count</c> and <c>EnumerateMatches</c>, scanners and streams leave it alone.
/// </remarks>
public sealed class LastMatchScope : IDisposable
{
    [ThreadStatic]
    private static LastMatchScope? _innermost;

    // Spares a process that never opens a scope the cost of reading a thread's own variable.
    private static bool _wasEverOpened;

    private readonly LastMatchScope? _outer;
    private readonly StrongBox<object?> _match = new();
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
        get => _match.Value as MatchData;
        set => _match.Value = value;
    }

    /// <summary>The last match, if it was in a <see cref="ByteString"/>. Setting either property replaces both.</summary>
    public ByteMatchData? ByteMatch
    {
        get => _match.Value as ByteMatchData;
        set => _match.Value = value;
    }

    /// <summary>Where the innermost open scope keeps its match.</summary>
    internal static StrongBox<object?>? OpenBox => _wasEverOpened ? Current?._match : null;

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
        _match.Value = null;
        if (_innermost == this)
        {
            _innermost = _outer;
        }
    }
}
