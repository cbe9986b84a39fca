using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Finds every match in a subject, and holds each other operation that goes through the whole subject to that list.</summary>
internal static class WholeScan
{
    private const string Marker = "<\\0>";

    public static List<object?> Of<TText>(Regexp regexp, TText subject)
        where TText : class
    {
        IEnumerable<object> all = subject is ByteString bytes ? regexp.Matches(bytes) : regexp.Matches(subject.ToString()!);
        MatchData<TText>[] matches = [.. all.Cast<MatchData<TText>>()];
        List<object?> found = [.. matches.Select(match => RubyValues.Spans(match))];
        string text = subject.ToString()!;
        (int Start, int End)[] places =
            [.. matches.Select(match => (CharIndex(text, match.Begin(0)!.Value), CharIndex(text, match.End(0)!.Value)))];

        // The text before each match, and after the last.
        string[] gaps = [.. places.Select(place => place.End).Prepend(0).Zip(
            places.Select(place => place.Start).Append(text.Length), (start, end) => text.Substring(start, end - start))];
        string replaced = string.Concat(matches.Select((match, index) => $"{gaps[index]}<{match.Value}>")) + gaps[gaps.Length - 1];

        Check(matches.Length, CountOnSpan(regexp, subject), "Count");
        Check(matches.Length, Scan(regexp, subject).Count(), "Scan");
        Check(replaced, Replace(regexp, subject, Read<TText>(Marker), all: true).ToString(), "Gsub");
        Check(Join(Fields(text, matches, places)), Join(Split(regexp, subject, limit: -1)), "Split");
        Check(Join(places.Select(place => (object)place.End)), Join(EndsOnSpan(regexp, text)), "EnumerateMatches");
        return found;
    }

    private static void Check<T>(T expected, T actual, string operation) =>
        CaseException.ThrowIfDifferent(expected, actual, $"Matches and {operation}");

    private static string Join(IEnumerable<object?> items) => Json.Write(items.Select(object? (item) => $"{item}").ToList());

    private static List<object?> EndsOnSpan(Regexp regexp, string text)
    {
        List<object?> ends = [];
        foreach (MatchRange match in regexp.EnumerateMatches(text.AsSpan()))
        {
            ends.Add(match.End);
        }

        return ends;
    }

    /// <summary>Ruby's fields: an empty match where a field begins is no separator, and a separator's groups follow its field.</summary>
    private static List<object?> Fields<TText>(string text, MatchData<TText>[] matches, (int Start, int End)[] places)
        where TText : class
    {
        List<object?> fields = [];
        int fieldStart = 0;
        for (int i = 0; i < matches.Length; i++)
        {
            if (places[i].End > fieldStart)
            {
                fields.Add(text.Substring(fieldStart, places[i].Start - fieldStart));
                fields.AddRange(matches[i].Captures.Where(group => group is not null));
                fieldStart = places[i].End;
            }
        }

        return text.Length == 0 ? [] : [.. fields, text.Substring(fieldStart)];
    }
}
