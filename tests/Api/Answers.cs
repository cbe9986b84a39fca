using System.Runtime.CompilerServices;

namespace RubyRegex.Tests.Api;

/// <summary>Small helpers for stating answers.</summary>
internal static class Answers
{
    public static RegexpSettings Oniguruma { get; } = new()
    {
        Syntax = RegexpSyntax.Oniguruma with { Operators = RegexpSyntax.Oniguruma.Operators | SyntaxOperators.CaptureHistory },
    };

    public static ByteString Bytes(string hex, string encoding) => new(Convert.FromHexString(hex), RubyEncoding.Find(encoding));

    public static string Hex(ByteString text) => $"{Convert.ToHexString(text.Bytes)} {text.Encoding}";

    /// <summary>Items between bars, with <c>nil</c> for a missing one.</summary>
    public static string Join<T>(IEnumerable<T>? items) =>
        items is null ? "nil" : string.Join("|", items.Select(item => item?.ToString() ?? "nil"));

    public static void Same(string? expected, object? actual, object pattern, object subject) =>
        Assert.True(
            expected == actual?.ToString(), $"/{pattern}/ on \"{subject}\": expected {expected ?? "nil"}, but got {actual ?? "nil"}");

    /// <summary>The bytes that an action allocates once it is warm.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static long Allocated(Action action)
    {
        // The least of several runs, since the engine may build a faster matcher during one of them.
        long least = long.MaxValue;
        for (int run = 0; run < 10; run++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
