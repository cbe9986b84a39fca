using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Runs a case on .NET strings.</summary>
internal sealed class StringForm : TextForm<string>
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

    public override string Read(object? json) => json as string ?? throw new CaseException($"not a text: {JsonWriter.Write(json)}");

    public override object? Write(string? text) => text;

    public override int Length(string text) => text.Length;

    public override int ByteCount(string text, int start, int length) => Encoding.UTF8.GetByteCount(text.ToCharArray(start, length));

    public override int IndexOf(string text, int position) => CharIndex(text, position);

    public override Regexp Build(object? pattern, RegexpSettings settings) =>
        RecentRegexps.Get("string " + JsonWriter.Write(pattern), settings, () =>
            pattern is string source ? new Regexp(source, settings) : new Regexp(RubyValues.ToBytes(pattern), settings));

    public override MatchData<string>? Match(Regexp regexp, string subject, int? position) =>
        position is { } at ? regexp.Match(subject, at) : regexp.Match(subject);

    public override bool IsMatch(Regexp regexp, string subject, int? position) =>
        position is { } at ? regexp.IsMatch(subject, at) : regexp.IsMatch(subject);

    public override bool IsMatchOnSpan(Regexp regexp, string subject) => regexp.IsMatch(subject.AsSpan());

    public override int CountOnSpan(Regexp regexp, string subject) => regexp.Count(subject.AsSpan());

    public override MatchData<string>? MatchLast(Regexp regexp, string subject, int? position) =>
        position is { } at ? regexp.MatchLast(subject, at) : regexp.MatchLast(subject);

    public override MatchData<string>? MatchAt(Regexp regexp, string subject, int index, SearchOptions options) =>
        regexp.MatchAt(subject, index, options);

    public override MatchData<string>? SearchBetween(Regexp regexp, string subject, int from, int to, SearchOptions options) =>
        regexp.SearchBetween(subject, from, to, options);

    public override bool MatchesStartOf(Regexp regexp, string subject) => regexp.MatchesStartOf(subject);

    public override IEnumerable<IReadOnlyList<string?>> Scan(Regexp regexp, string subject) => regexp.Scan(subject);

    public override IEnumerable<string> Split(Regexp regexp, string subject, int limit) => regexp.Split(subject, limit);

    public override (string, string, string) Partition(Regexp regexp, string subject, bool last) =>
        last ? regexp.RPartition(subject) : regexp.Partition(subject);

    public override string Replace(Regexp regexp, string subject, string template, bool all) =>
        all ? regexp.Gsub(subject, template) : regexp.Sub(subject, template);

    public override string Replace(Regexp regexp, string subject, Dictionary<string, string> table, bool all) =>
        all ? regexp.Gsub(subject, table) : regexp.Sub(subject, table);

    public override string Escape(string text) => Regexp.Escape(text);

    public override (object? Source, object? Inspection, object? Text) Render(Regexp regexp) =>
        (regexp.Source, regexp.Inspect(), regexp.ToString());

    public override StringScanner<string> NewScanner(string subject, bool fixedAnchor) => new StringScanner(subject, fixedAnchor);
}
