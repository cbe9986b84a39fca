using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>
/// A <see cref="MatchData"/> when the unit is <see cref="char"/>, and a <see cref="ByteMatchData"/> when it is <see cref="byte"/>.
/// The default value is no match.
/// </summary>
internal readonly struct Found<TUnit>(object? match)
{
    public bool Exists => match is not null;

    /// <summary>The match, for code that has its type as a parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TMatch? As<TMatch>()
        where TMatch : class
    {
        Debug.Assert(match is null or TMatch, "The unit decides the type of the match.");
        return Unsafe.As<TMatch>(match);
    }

    /// <summary>Makes this the last match, or records the failure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Found<TUnit> Recorded(Outlet outlet = default)
    {
        outlet.LastMatch?.Value = match;
        return this;
    }

    /// <summary>The same for methods such as <c>index</c>, which leave the last match alone when their pattern is a string.</summary>
    public Found<TUnit> RecordedUnlessNeedle(Regexp regexp, Outlet outlet = default) => regexp.Needle is null ? Recorded(outlet) : this;
}

/// <summary>Gives a <see cref="Found{TUnit}"/> its own type.</summary>
internal static class Found
{
    extension(Found<char> found)
    {
        public MatchData? Match => found.As<MatchData>();
    }

    extension(Found<byte> found)
    {
        public ByteMatchData? Match => found.As<ByteMatchData>();
    }
}
