using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Checks of arguments. The throwing is kept out of line, so that the callers stay small enough to inline.</summary>
internal static class Require
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T NotNull<T>([NotNull] T? value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class
    {
        if (value is null)
        {
            ThrowNull(name);
        }

        return value;
    }

    /// <summary>An index may be the length: a search can begin at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Index(int index, int length, [CallerArgumentExpression(nameof(index))] string? name = null)
    {
        if ((uint)index > (uint)length)
        {
            ThrowOutside(name, index);
        }
    }

    public static long? Positive(long? value, string name) =>
        value <= 0 ? throw new ArgumentOutOfRangeException(name, value, "A limit must be positive.") : value;

    public static TimeSpan? Timeout(TimeSpan? value, string name) =>
        value <= TimeSpan.Zero && value != System.Threading.Timeout.InfiniteTimeSpan
            ? throw new ArgumentOutOfRangeException(name, value, "A timeout must be positive, or Timeout.InfiniteTimeSpan.")
            : value;

    /// <summary>Ruby's error for a slice that ends before it starts, which <c>\K</c> in a look-behind can ask for.</summary>
    [DoesNotReturn]
    public static void ThrowNegativeSize() =>
        throw new ArgumentException("negative string size (or size too big)").RaisedAs("ArgumentError");

    [DoesNotReturn]
    private static void ThrowNull(string? name) => throw new ArgumentNullException(name);

    [DoesNotReturn]
    private static void ThrowOutside(string? name, int index) =>
        throw new ArgumentOutOfRangeException(name, index, "The index is outside the text.");
}
