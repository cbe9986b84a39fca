using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Turns an argument into a <see cref="Subject{TUnit}"/>, checking it, and a subject back into its own type.</summary>
internal static class Subject
{
    public static Subject<char> Of([NotNull] string? text, [CallerArgumentExpression(nameof(text))] string? name = null) =>
        new(Require.NotNull(text, name));

    public static Subject<byte> Of([NotNull] ByteString? text, [CallerArgumentExpression(nameof(text))] string? name = null) =>
        new(Require.NotNull(text, name));

    extension(Subject<char> subject)
    {
        public string Text => subject.As<string>();
    }

    extension(Subject<byte> subject)
    {
        public ByteString Text => subject.As<ByteString>();
    }
}

/// <summary>
/// A <see cref="string"/> when the unit is <see cref="char"/>, and a <see cref="ByteString"/> when it is <see cref="byte"/>.
/// </summary>
/// <remarks>
/// Operations are written once over this type. The JIT folds the tests of the unit, so neither kind of text pays for the other.
/// The unit alone says what the text is: a type parameter for the text would be looked up at run time.
/// </remarks>
internal readonly struct Subject<TUnit>(object? text)
{
    /// <summary>Whether this is the default value, which stands for no text.</summary>
    public bool IsNone => text is null;

    /// <summary>The text, if it is a <see cref="ByteString"/>.</summary>
    public ByteString? Bytes => typeof(TUnit) == typeof(char) ? null : AsBytes;

    public ReadOnlySpan<TUnit> Units
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TUnit) == typeof(char)
            ? Units<char, TUnit>.Of(AsString.AsSpan())
            : Units<byte, TUnit>.Of(AsBytes.Bytes);
    }

    public int Length => typeof(TUnit) == typeof(char) ? AsString.Length : AsBytes.Length;

    /// <summary>The encoding of bytes; <see langword="null"/> for a string.</summary>
    public RubyEncoding? Encoding => typeof(TUnit) == typeof(char) ? null : AsBytes.Encoding;

    public TextView<TUnit> View => new(Units, Encoding);

    public bool IsAscii =>
        typeof(TUnit) != typeof(char) ? AsBytes.IsAscii
        : Length <= OffsetIndex.DirectLimit ? Spans.IsAscii(Units)
        : OffsetIndex.Of(AsString).IsAscii(AsString);

    private string AsString => As<string>();

    private ByteString AsBytes => As<ByteString>();

    /// <summary>The text, for code that has its type as a parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TText As<TText>()
        where TText : class
    {
        Debug.Assert(text is TText, "The unit decides the type of the text.");
        return Unsafe.As<TText>(text)!;
    }

    public override string ToString() => text?.ToString() ?? "";

    public bool IsSameInstance(Subject<TUnit> other) => ReferenceEquals(text, other.As<object>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subject<TUnit> Slice(int start, int end) =>
        new(typeof(TUnit) == typeof(char) ? AsString.Substring(start, end - start) : AsBytes.Slice(start, end));

    /// <summary>The whole text as a call's result, which must not refer to bytes that the caller has only lent.</summary>
    public Subject<TUnit> AsResult() => typeof(TUnit) == typeof(char) ? this : Slice(0, Length);

    /// <summary>The program that Ruby's encoding rules choose for this text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CompiledPattern ProgramOf(Regexp regexp) =>
        typeof(TUnit) == typeof(char)
            ? regexp.ProgramFor(Units, AsString)
            : regexp.ProgramFor(EncodingRules.RequireValid(AsBytes).Encoding, AsBytes.IsAscii);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Searcher<TUnit> Rent(Regexp regexp) =>
        typeof(TUnit) == typeof(char)
            ? regexp.RentFor(Units, AsString)
            : regexp.RentFor<TUnit>(EncodingRules.RequireValid(AsBytes).Encoding, AsBytes.IsAscii);

    /// <summary>The searcher's last match, which must have been found with captures if the regexp has groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Found<TUnit> NewMatch(Regexp regexp, Searcher<TUnit> searcher) => NewMatch(regexp, searcher, searcher.Offsets);

    /// <summary>The same for a match of a batch. One that has extras comes alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Found<TUnit> NewMatch(Regexp regexp, Searcher<TUnit> searcher, ReadOnlySpan<int> offsets) =>
        NewMatch(regexp, offsets, regexp.Shape.HasExtras ? MatchExtras.Of(searcher.Pool.Pattern, searcher.State) : null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Found<TUnit> NewMatch(Regexp regexp, ReadOnlySpan<int> offsets, MatchExtras? extras) =>
        new(typeof(TUnit) == typeof(char)
            ? new MatchData(regexp, AsString, offsets, extras)
            : new ByteMatchData(regexp, AsBytes, offsets, extras));

    /// <summary>The last character boundary that is not past <paramref name="target"/>, or the end.</summary>
    public TextPosition Locate(Measure measure, long target)
    {
        if (typeof(TUnit) != typeof(char) && AsBytes.HasOneByteCharacters)
        {
            int index = (int)Math.Min(target, Length);
            return new(index, index, index);
        }

        return target <= OffsetIndex.DirectLimit || Length <= OffsetIndex.DirectLimit
            ? View.Advance(default, measure, target)
            : (typeof(TUnit) == typeof(char) ? OffsetIndex.Of(AsString) : AsBytes.OffsetIndex).Locate(View, measure, target);
    }

    /// <summary>How much text there is before an index. The units of a character that it cuts count one each, as in Ruby.</summary>
    public int CountTo(int index, Measure measure)
    {
        if (measure == Measure.Bytes && typeof(TUnit) != typeof(char))
        {
            return index;
        }

        TextPosition position = Locate(Measure.Units, index);
        return checked((int)position[measure]) + index - position.Units;
    }
}
