using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Runs a case on bytes: in UTF-8, or in the encodings that the case names.</summary>
internal sealed class ByteForm : TextForm<ByteString>
{
    public override ByteString Read(object? json) => RubyValues.ToBytes(json);

    public override object? Write(ByteString? text) => RubyValues.FromBytes(text);

    public override int Length(ByteString text) => text.Bytes.Length;

    public override int ByteCount(ByteString text, int start, int length) => length;

    public override int IndexOf(string text, int position) =>
        Encoding.UTF8.GetByteCount(text.ToCharArray(0, StringForm.CharIndex(text, position)));

    public override Regexp Build(object? pattern, RegexpSettings settings) =>
        RecentRegexps.Get("bytes " + JsonWriter.Write(pattern), settings, () => new(Read(pattern), settings));

    public override MatchData<ByteString>? Match(Regexp regexp, ByteString subject, int? position) =>
        position is { } at ? regexp.Match(subject, at) : regexp.Match(subject);

    public override bool IsMatch(Regexp regexp, ByteString subject, int? position) =>
        position is { } at ? regexp.IsMatch(subject, at) : regexp.IsMatch(subject);

    public override bool IsMatchOnSpan(Regexp regexp, ByteString subject) => regexp.IsMatch(subject.Bytes);

    public override int CountOnSpan(Regexp regexp, ByteString subject) => regexp.Count(subject.Bytes);

    public override MatchData<ByteString>? MatchLast(Regexp regexp, ByteString subject, int? position) =>
        position is { } at ? regexp.MatchLast(subject, at) : regexp.MatchLast(subject);

    public override MatchData<ByteString>? MatchAt(Regexp regexp, ByteString subject, int index, SearchOptions options) =>
        regexp.MatchAt(subject, index, options);

    public override MatchData<ByteString>? SearchBetween(Regexp regexp, ByteString subject, int from, int to, SearchOptions options) =>
        regexp.SearchBetween(subject, from, to, options);

    public override bool MatchesStartOf(Regexp regexp, ByteString subject) => regexp.MatchesStartOf(subject);

    public override IEnumerable<IReadOnlyList<ByteString?>> Scan(Regexp regexp, ByteString subject) => regexp.Scan(subject);

    public override IEnumerable<ByteString> Split(Regexp regexp, ByteString subject, int limit) => regexp.Split(subject, limit);

    public override (ByteString, ByteString, ByteString) Partition(Regexp regexp, ByteString subject, bool last) =>
        last ? regexp.RPartition(subject) : regexp.Partition(subject);

    public override ByteString Replace(Regexp regexp, ByteString subject, ByteString template, bool all) =>
        all ? regexp.Gsub(subject, template) : regexp.Sub(subject, template);

    public override ByteString Replace(Regexp regexp, ByteString subject, Dictionary<ByteString, ByteString> table, bool all) =>
        all ? regexp.Gsub(subject, table) : regexp.Sub(subject, table);

    public override ByteString Escape(ByteString text) => Regexp.Escape(text);

    public override (object? Source, object? Inspection, object? Text) Render(Regexp regexp)
    {
        // Cases do not record the encoding of an inspection that is all ASCII.
        ByteString inspection = regexp.InspectBytes();
        object? shown = inspection.IsAscii ? Encoding.ASCII.GetString(inspection.Bytes.ToArray()) : Write(inspection);
        return (Write(regexp.SourceBytes), shown, Write(regexp.ToByteString()));
    }

    public override StringScanner<ByteString> NewScanner(ByteString subject, bool fixedAnchor) =>
        new ByteStringScanner(subject, fixedAnchor);
}
