using System.Text;

namespace RubyRegex.Conformance;

/// <summary>The library's pairs of overloads, for a <c>TText</c> that is either <see cref="string"/> or <see cref="ByteString"/>.</summary>
internal static class EitherText
{
    /// <summary>The index in chars of a character position.</summary>
    public static int CharIndex(string text, int position)
    {
        int index = 0;
        for (int passed = 0; passed < position && index < text.Length; passed++)
        {
            index += char.IsSurrogatePair(text, index) ? 2 : 1;
        }

        return index;
    }

    /// <summary>The index in the form's code units of a character position in Unicode text.</summary>
    public static int UnitIndex<TText>(string text, int position) =>
        IsString<TText>() ? CharIndex(text, position) : ByteCount(text, 0, CharIndex(text, position));

    /// <summary>How many bytes Ruby counts for some of a text's code units, by default all.</summary>
    public static int ByteCount(object text, int start = 0, int? length = null) => text is string chars
        ? Encoding.UTF8.GetByteCount(chars.ToCharArray(start, length ?? chars.Length))
        : length ?? ((ByteString)text).Length;

    /// <summary>A case's text in this form.</summary>
    public static TText Read<TText>(object? json) => (TText)(IsString<TText>() ? json! : RubyValues.ToBytes(json));

    /// <summary>A text as a case spells it.</summary>
    public static object? Write(object? text) => text is ByteString bytes ? RubyValues.FromBytes(bytes) : text;

    public static Regexp Build<TText>(object? pattern, RegexpSettings settings) =>
        RecentRegexps.Get($"{IsString<TText>()} {Json.Write(pattern)}", settings, () =>
            IsString<TText>() && pattern is string source ? new(source, settings) : new(RubyValues.ToBytes(pattern), settings));

    public static TText Escape<TText>(TText text) => (TText)On<object>(text, Regexp.Escape, Regexp.Escape);

    public static StringScanner<TText> NewScanner<TText>(TText subject, bool fixedAnchor)
        where TText : class => (StringScanner<TText>)On<object>(
            subject, text => new StringScanner(text, fixedAnchor), text => new ByteStringScanner(text, fixedAnchor));

    public static MatchData<TText>? Match<TText>(Regexp regexp, TText subject, int? position)
        where TText : class => position is { } at
        ? Find(subject, text => regexp.Match(text, at), text => regexp.Match(text, at))
        : Find(subject, text => regexp.Match(text), text => regexp.Match(text));

    public static MatchData<TText>? MatchLast<TText>(Regexp regexp, TText subject, int? position)
        where TText : class => position is { } at
        ? Find(subject, text => regexp.MatchLast(text, at), text => regexp.MatchLast(text, at))
        : Find(subject, text => regexp.MatchLast(text), text => regexp.MatchLast(text));

    public static MatchData<TText>? MatchAt<TText>(Regexp regexp, TText subject, int index, SearchOptions options)
        where TText : class =>
        Find(subject, text => regexp.MatchAt(text, index, options), text => regexp.MatchAt(text, index, options));

    public static MatchData<TText>? SearchBetween<TText>(Regexp regexp, TText subject, int from, int to, SearchOptions options)
        where TText : class =>
        Find(subject, text => regexp.SearchBetween(text, from, to, options), text => regexp.SearchBetween(text, from, to, options));

    public static bool IsMatch(Regexp regexp, object subject, int? position) => position is { } at
        ? On(subject, text => regexp.IsMatch(text, at), text => regexp.IsMatch(text, at))
        : On(subject, text => regexp.IsMatch(text), text => regexp.IsMatch(text));

    public static bool IsMatchOnSpan(Regexp regexp, object subject) =>
        On(subject, text => regexp.IsMatch(text.AsSpan()), text => regexp.IsMatch(text.Bytes));

    public static int CountOnSpan(Regexp regexp, object subject) =>
        On(subject, text => regexp.Count(text.AsSpan()), text => regexp.Count(text.Bytes));

    public static bool MatchesStartOf(Regexp regexp, object subject) =>
        On(subject, text => regexp.MatchesStartOf(text), text => regexp.MatchesStartOf(text));

    public static IEnumerable<IReadOnlyList<object?>> Scan(Regexp regexp, object subject) =>
        On<IEnumerable<IReadOnlyList<object?>>>(subject, text => regexp.Scan(text), text => regexp.Scan(text));

    public static IEnumerable<object?> Split(Regexp regexp, object subject, int limit) =>
        On<IEnumerable<object?>>(subject, text => regexp.Split(text, limit), text => regexp.Split(text, limit));

    public static (object, object, object) Partition(Regexp regexp, object subject, bool last) => On<(object, object, object)>(
        subject,
        text => last ? regexp.RPartition(text) : regexp.Partition(text),
        text => last ? regexp.RPartition(text) : regexp.Partition(text));

    /// <summary>Replaces by a template, which is a text, or by a dictionary of texts.</summary>
    public static object Replace(Regexp regexp, object subject, object replacement, bool all) => (subject, replacement) switch
    {
        (string text, string template) => all ? regexp.Gsub(text, template) : regexp.Sub(text, template),
        (string text, Dictionary<string, string> table) => all ? regexp.Gsub(text, table) : regexp.Sub(text, table),
        (ByteString text, ByteString template) => all ? regexp.Gsub(text, template) : regexp.Sub(text, template),
        (ByteString text, Dictionary<ByteString, ByteString> table) => all ? regexp.Gsub(text, table) : regexp.Sub(text, table),
        _ => throw new ArgumentException("The replacement is not in the subject's form.", nameof(replacement)),
    };

    private static bool IsString<TText>() => typeof(TText) == typeof(string);

    private static TResult On<TResult>(object? text, Func<string, TResult> onString, Func<ByteString, TResult> onBytes) =>
        text is string chars ? onString(chars) : onBytes((ByteString)text!);

    private static MatchData<TText>? Find<TText>(TText text, Func<string, object?> onString, Func<ByteString, object?> onBytes)
        where TText : class => (MatchData<TText>?)On(text, onString, onBytes);
}
