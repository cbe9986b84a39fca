using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Searching;

/// <summary>Names the generic methods that only the API calls. Nothing calls this.</summary>
/// <remarks>A ReadyToRun image holds a method for chars or bytes only if its own assembly calls it.</remarks>
internal static class Instantiations
{
    public static int OfEveryUnit(CompiledPattern pattern) => Of<char>(pattern) + Of<byte>(pattern);

    private static int Of<TUnit>(CompiledPattern pattern)
    {
        using Searcher<TUnit> plain = pattern.Rent<TUnit>(), limited = pattern.Rent<TUnit>(CallLimits.Default);
        plain.Dispose();
        SearchRequest request = default;
        int found = plain.Search(default, ref request, 1) + (plain.Find(default, default) ? 1 : 0);
        return found + plain.Offsets.Length + plain.OffsetsOf(0).Length +
            Units<TUnit, TUnit>.Of(Units<TUnit, TUnit>.Writable(default)).Length;
    }
}
