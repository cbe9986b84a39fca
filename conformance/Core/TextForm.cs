namespace RubyRegex.Conformance;

/// <summary>The library's members for one kind of text, <see cref="string"/> or <see cref="ByteString"/>, under one set of names.</summary>
internal abstract class TextForm<TText>
    where TText : class
{
    /// <summary>A case's text in this form.</summary>
    public abstract TText Read(object? json);

    /// <summary>A text as a case spells it.</summary>
    public abstract object? Write(TText? text);

    public abstract int Length(TText text);

    /// <summary>How many bytes Ruby counts for some of a text's code units.</summary>
    public abstract int ByteCount(TText text, int start, int length);

    /// <summary>The index in code units of a character position in Unicode text.</summary>
    public abstract int IndexOf(string text, int position);

    public abstract Regexp Build(object? pattern, RegexpSettings settings);

    public abstract MatchData<TText>? Match(Regexp regexp, TText subject, int? position);

    public abstract bool IsMatch(Regexp regexp, TText subject, int? position);

    public abstract bool IsMatchOnSpan(Regexp regexp, TText subject);

    public abstract int CountOnSpan(Regexp regexp, TText subject);

    public abstract MatchData<TText>? MatchLast(Regexp regexp, TText subject, int? position);

    public abstract MatchData<TText>? MatchAt(Regexp regexp, TText subject, int index, SearchOptions options);

    public abstract MatchData<TText>? SearchBetween(Regexp regexp, TText subject, int from, int to, SearchOptions options);

    public abstract bool MatchesStartOf(Regexp regexp, TText subject);

    public abstract IEnumerable<IReadOnlyList<TText?>> Scan(Regexp regexp, TText subject);

    public abstract IEnumerable<TText> Split(Regexp regexp, TText subject, int limit);

    public abstract (TText, TText, TText) Partition(Regexp regexp, TText subject, bool last);

    public abstract TText Replace(Regexp regexp, TText subject, TText template, bool all);

    public abstract TText Replace(Regexp regexp, TText subject, Dictionary<TText, TText> table, bool all);

    public abstract TText Escape(TText text);

    /// <summary>Ruby's <c>source</c>, <c>inspect</c> and <c>to_s</c>, as a case spells them.</summary>
    public abstract (object? Source, object? Inspection, object? Text) Render(Regexp regexp);

    public abstract StringScanner<TText> NewScanner(TText subject, bool fixedAnchor);
}
