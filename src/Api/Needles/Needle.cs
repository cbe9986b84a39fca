using RubyRegex.Engine.Scanning;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>A string or a <see cref="ByteString"/> that is given as a pattern. Ruby finds one without its regexp engine.</summary>
/// <remarks>So the subject may be broken, and the encodings must agree as those of two strings that are joined.</remarks>
internal sealed class Needle(object text)
{
    /// <summary>A pattern without groups.</summary>
    public static ParsedPattern Shape { get; } = new(new PatternSource(""), RegexpOptions.None, RegexpSyntax.Ruby, settings: null);

    /// <summary>The escaped text, parsed when a member first needs a real pattern.</summary>
    public ParsedPattern Pattern => field ??= new(
        text is string chars ? new(Regexp.Escape(chars)) : SourceOf(Regexp.Escape(Bytes)), RegexpOptions.None, RegexpSyntax.Ruby, null);

    public ByteString Bytes => field ??= text as ByteString ?? new((string)text);

    public bool IsEmpty => text is string chars ? chars.Length == 0 : Bytes.Length == 0;

    public bool IsBroken => text is ByteString { IsValid: false };

    public bool IsOneSpace => text is string chars
        ? chars == " "
        : Bytes.Length == Bytes.Encoding.MinWidth && Bytes.Encoding.Read(Bytes.Bytes, 0).Code == ' ';

    /// <summary>For <c>sub</c>, <c>gsub</c> and <c>scan</c>, which refuse a broken needle as they would a broken source.</summary>
    public void RequireValid()
    {
        if (IsBroken)
        {
            PatternParser.Parse(SourceOf(Bytes), RegexpOptions.None, RegexpSyntax.Ruby);
        }
    }

    /// <summary>The first place at or after an index that begins a character and holds the needle, or none.</summary>
    public (int Start, int End)? Find<TUnit>(Subject<TUnit> subject, int start) => Find(subject, start, out _);

    /// <summary>The same, with the end of the last character that the needle was seen to begin inside, or else the start.</summary>
    public (int Start, int End)? Find<TUnit>(Subject<TUnit> subject, int start, out int boundary)
    {
        boundary = start;
        if (!TryGetUnits(subject, out ReadOnlySpan<TUnit> units))
        {
            return null;
        }

        using var places = new Occurrences<TUnit>(subject.Units.Slice(start), units, isBackward: false);

        // Each look at a boundary goes back no further than the last, which keeps the search linear.
        for (int place; (place = places.Next()) >= 0;)
        {
            place += start;
            boundary += place > boundary ? NextBoundary(subject, boundary, place - boundary) : 0;
            if (place == boundary && EndsCharacter(subject, place + units.Length))
            {
                return (place, place + units.Length);
            }
        }

        return null;
    }

    /// <summary>The last such place at or before an index.</summary>
    /// <remarks>
    /// Ruby's <c>byterindex</c> takes the first place that it tries for a boundary, even where the needle's length has moved it.
    /// </remarks>
    public (int Start, int End)? FindLast<TUnit>(Subject<TUnit> subject, int start, Measure measure)
    {
        if (!TryGetUnits(subject, out ReadOnlySpan<TUnit> units))
        {
            return null;
        }

        int length = (int)Math.Min((long)start + units.Length, subject.Length);
        using var places = new Occurrences<TUnit>(subject.Units.Slice(0, length), units, isBackward: true);
        for (int place; (place = places.Next()) >= 0;)
        {
            bool isFirstTried = measure == Measure.Bytes && typeof(TUnit) != typeof(char) && place == length - units.Length;
            if ((isFirstTried || IsBoundary(subject, place)) && EndsCharacter(subject, place + units.Length))
            {
                return (place, place + units.Length);
            }
        }

        return null;
    }

    /// <summary>The place at an index, if it holds the needle. Only here can a broken one be found, as in <c>start_with?</c>.</summary>
    public (int Start, int End)? FindAt<TUnit>(Subject<TUnit> subject, int index) =>
        (TryGetUnits(subject, out ReadOnlySpan<TUnit> units) || typeof(TUnit) != typeof(char)) &&
        index + (long)units.Length <= subject.Length && Unit.IndexOf(subject.Units.Slice(index, units.Length), units) == 0 &&
        IsBoundary(subject, index) && IsBoundary(subject, index + units.Length) &&
            !EndsAmongStrayBytes(subject, index, index + units.Length)
            ? (index, index + units.Length)
            : null;

    /// <summary>The needle in a subject's code units, unless it cannot be there. Throws if their encodings clash.</summary>
    public bool TryGetUnits<TUnit>(Subject<TUnit> subject, out ReadOnlySpan<TUnit> units)
    {
        if (typeof(TUnit) != typeof(char))
        {
            EncodingRules.Check(subject.Bytes!, Bytes);
            units = Units<byte, TUnit>.Of(Bytes.Bytes);
            return !IsBroken;
        }

        bool isUnicode = text is string || Bytes.IsAscii || Bytes.Length == 0 || Bytes.Encoding == RubyEncoding.Utf8;
        if (!isUnicode)
        {
            EncodingRules.Check(new(subject.As<string>()), Bytes);
        }

        units = Units<char, TUnit>.Of(text.ToString().AsSpan());
        return isUnicode && !IsBroken;
    }

    public override string ToString() => text.ToString()!;

    private static PatternSource SourceOf(ByteString source) => new(source.Memory, source.Encoding);

    private static int NextBoundary<TUnit>(Subject<TUnit> subject, int known, int distance) =>
        new TextView<TUnit>(subject.Units.Slice(known), subject.Encoding).NextBoundary(distance);

    private static bool IsBoundary<TUnit>(Subject<TUnit> subject, int index) =>
        subject.View.Encoding.IsUnicode ? subject.View.IsBoundary(index) : subject.Locate(Measure.Units, index).Units == index;

    /// <summary>Whether a broken needle ends where Ruby sees the middle of a character.</summary>
    private bool EndsAmongStrayBytes<TUnit>(Subject<TUnit> subject, int start, int end) =>
        IsBroken && end > start && subject.Bytes is { } bytes && bytes.Encoding == RubyEncoding.Utf8 &&
            EncodingRules.IsStrayTail(bytes, end) &&
        (EncodingRules.IsStrayTail(bytes, end - 1) || EncodingRules.IsCutCharacter(bytes.Bytes.Slice(end - 1), bytes.Encoding));

    /// <summary>Only half a surrogate pair can be a valid needle that ends inside a character.</summary>
    private static bool EndsCharacter<TUnit>(Subject<TUnit> subject, int end) =>
        typeof(TUnit) != typeof(char) || subject.View.IsBoundary(end);
}
