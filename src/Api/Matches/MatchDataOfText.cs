using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>A match and its groups: what <see cref="MatchData"/> and <see cref="ByteMatchData"/> share. Immutable.</summary>
/// <remarks>
/// <c>Begin</c>, <c>End</c> and <c>Offset</c> count characters, as in Ruby. Members give <see langword="null"/> for a group that
/// took no part. <see cref="Index"/> and <see cref="Length"/> count code units. A name that several groups share stands for the
/// last of them that took part. A name or number that Ruby refuses throws <see cref="RegexpIndexException"/>.
/// </remarks>
/// <typeparam name="TText"><see cref="string"/> or <see cref="ByteString"/>.</typeparam>
[DebuggerDisplay("{Inspect(),nq}")]
[DebuggerTypeProxy(typeof(MatchDataView<>))]
public abstract class MatchData<TText> : IEquatable<MatchData<TText>>
    where TText : class
{
    // The start and end of each group from group 1 on; null when there are no groups.
    private readonly int[]? _captures;
    private readonly MatchExtras? _extras;
    private readonly int _end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private protected MatchData(Regexp regexp, TText text, ReadOnlySpan<int> offsets, MatchExtras? extras)
    {
        Regexp = regexp;
        Text = text;
        Index = offsets[0];
        _end = offsets[1];
        if (regexp.Shape.HasGroups)
        {
            _captures = offsets.Slice(2, 2 * regexp.GroupCount).ToArray();
        }

        if (extras is not null)
        {
            _extras = extras;
        }
    }

    /// <summary>The regexp that matched.</summary>
    public Regexp Regexp { get; }

    /// <summary>The whole text that was searched.</summary>
    public TText Text { get; }

    /// <summary>Where the match starts, in code units.</summary>
    public int Index { get; }

    /// <summary>The length of the match, in code units. Ruby's <c>length</c> is <see cref="Size"/>.</summary>
    public int Length => _end - Index;

    /// <summary>The matched text.</summary>
    public TText Value => Slice(Index, _end);

    /// <summary>The number of groups, group 0 included.</summary>
    public int Size => _captures is null ? 1 : (_captures.Length / 2) + 1;

    /// <summary>The text before the match.</summary>
    public TText PreMatch => Slice(0, Index);

    /// <summary>The text after the match.</summary>
    public TText PostMatch => Slice(_end, TextLength);

    /// <summary>The names of the groups.</summary>
    public IReadOnlyList<string> Names => Regexp.Names;

    /// <summary>The text of each group from group 1 on.</summary>
    public IReadOnlyList<TText?> Captures => Values(1, Size - 1);

    /// <summary>The text of each named group, in the order of <see cref="Names"/>.</summary>
    public IReadOnlyDictionary<string, TText?> NamedCaptures
    {
        get
        {
            GroupName[] names = Regexp.Shape.Names.All;
            var captures = new Dictionary<string, TText?>(names.Length);
            CopyMeter copies = NewMeter();
            foreach (GroupName name in names)
            {
                captures.Add(name.Name, ValueOf(Regexp.Shape.Names.Choose(name.Groups, _captures), ref copies));
            }

            return captures;
        }
    }

    /// <summary>The text of the last group that took part, other than group 0.</summary>
    public TText? LastCapture =>
        Array.FindLastIndex(_captures ?? [], static offset => offset >= 0) is >= 0 and int last ? ValueOf((last / 2) + 1) : null;

    /// <summary>Oniguruma's capture history, rooted at group 0; <see langword="null"/> when the pattern has no <c>(?@…)</c>.</summary>
    public CaptureTreeNode? CaptureTree => _extras?.CaptureTree;

    /// <summary>What the callouts left in their slots; <see langword="null"/> when the pattern has none.</summary>
    public CalloutData? CalloutData => _extras?.CalloutData;

    /// <summary>PCRE's mark: the name of the last verb with one, such as <c>(*MARK:name)</c>, that the match passed.</summary>
    public string? Mark => _extras?.Mark;

    internal (TText Before, TText Match, TText After) Parts => (PreMatch, Value, PostMatch);

    private protected abstract int TextLength { get; }

    /// <summary>
    /// A group's text; <see langword="null"/> when it took no part or there is no such group. -1 is the last; counting back never reaches
    /// 0.
    /// </summary>
    public TText? this[int group] =>
        (uint)group < (uint)Size ? ValueOf(group) : group < 0 && group + Size > 0 ? ValueOf(group + Size) : null;

    /// <summary>A named group's text; <see langword="null"/> when it took no part.</summary>
    public TText? this[string name] => ValueOf(NumberOf(name));

    /// <summary>The texts of some groups; <see langword="null"/> when the start is out of range or the length is negative.</summary>
    public TText?[]? this[int start, int length] =>
        (start < 0 ? start + Size : start) is >= 0 and int first && first <= Size && length >= 0
            ? Values(first, Math.Min(length, Size - first))
            : null;

#if NET
    /// <summary>A group counted from either end, as <c>m[^1]</c>; <see langword="null"/> when there is no such group.</summary>
    public TText? this[Index group] => group.GetOffset(Size) is >= 0 and int number ? this[number] : null;

    /// <summary>The texts of a range of groups; <see langword="null"/> when the start is out of range.</summary>
    public TText?[]? this[Range groups] =>
        groups.Start.GetOffset(Size) is >= 0 and int first ? this[first, Math.Max(groups.End.GetOffset(Size) - first, 0)] : null;
#endif

    /// <summary>The text of every group, the whole match first.</summary>
    public TText?[] ToArray() => Values(0, Size);

    /// <summary>The texts of some groups, by number and by name.</summary>
    public TText?[] ValuesAt(params GroupKey[] groups) =>
        Array.ConvertAll(Require.NotNull(groups), group => group.Name is null ? this[group.Number] : Match(group));

    /// <summary>A group's text. Unlike the indexer, it throws for a number that no group has.</summary>
    public TText? Match(GroupKey group) => ValueOf(NumberOf(group));

    /// <summary>A group's length, in characters.</summary>
    public int? MatchLength(GroupKey group) => End(group) - Begin(group);

    /// <summary>Where a group begins, in characters.</summary>
    public int? Begin(GroupKey group) => Count(Place(NumberOf(group)).Start, Measure.Characters);

    /// <summary>Where a group ends, in characters.</summary>
    public int? End(GroupKey group) => Count(Place(NumberOf(group)).End, Measure.Characters);

    /// <summary>Where a group begins and ends, in characters.</summary>
    public (int Begin, int End)? Offset(GroupKey group) => Begin(group) is int begin ? (begin, End(group)!.Value) : null;

    /// <summary>Where a group begins, in bytes. The bytes of a string are those of its UTF-8 form.</summary>
    public int? ByteBegin(GroupKey group) => Count(Place(NumberOf(group)).Start, Measure.Bytes);

    /// <summary>Where a group ends, in bytes. The bytes of a string are those of its UTF-8 form.</summary>
    public int? ByteEnd(GroupKey group) => Count(Place(NumberOf(group)).End, Measure.Bytes);

    /// <summary>Where a group begins and ends, in bytes. The bytes of a string are those of its UTF-8 form.</summary>
    public (int Begin, int End)? ByteOffset(GroupKey group) => ByteBegin(group) is int begin ? (begin, ByteEnd(group)!.Value) : null;

    /// <summary>Gives the texts of groups 1, 2 and so on, as in <c>var (key, value) = match;</c>.</summary>
    /// <exception cref="RegexpIndexException">The regexp has fewer groups.</exception>
    public void Deconstruct(out TText? first, out TText? second) =>
        (first, second) = (Match(1), Match(2));

    /// <inheritdoc cref="Deconstruct(out TText, out TText)"/>
    public void Deconstruct(out TText? first, out TText? second, out TText? third) =>
        (first, second, third) = (Match(1), Match(2), Match(3));

    /// <inheritdoc cref="Deconstruct(out TText, out TText)"/>
    public void Deconstruct(out TText? first, out TText? second, out TText? third, out TText? fourth) =>
        (first, second, third, fourth) = (Match(1), Match(2), Match(3), Match(4));

    /// <inheritdoc cref="Deconstruct(out TText, out TText)"/>
    public void Deconstruct(out TText? first, out TText? second, out TText? third, out TText? fourth, out TText? fifth) =>
        (first, second, third, fourth, fifth) = (Match(1), Match(2), Match(3), Match(4), Match(5));

    /// <summary>Fills in a template as <c>Gsub</c> would for this match.</summary>
    public abstract TText Expand(TText replacement);

    /// <summary>The match and its groups for a log, such as <c>#&lt;MatchData "ab" 1:"b"&gt;</c>.</summary>
    public string Inspect()
    {
        string?[] labels = GroupLabels();
        var result = new StringBuilder("#<MatchData ").Append(Quote(Value));
        TText?[] values = ToArray();
        for (int group = 1; group < labels.Length; group++)
        {
            result.Append(' ').Append(labels[group] ?? $"{group}").Append(':').Append(values[group] is { } value ? Quote(value) : "nil");
        }

        return result.Append('>').ToString();
    }

    /// <summary>The matched text.</summary>
    public override string ToString() => Value.ToString()!;

    /// <summary>Whether both have equal regexps, equal subjects and the same offsets.</summary>
    public bool Equals(MatchData<TText>? other) =>
        other is not null && Index == other.Index && _end == other._end && _captures.AsSpan().SequenceEqual(other._captures) &&
        Regexp.Equals(other.Regexp) && Text.Equals(other.Text);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as MatchData<TText>);

    /// <inheritdoc/>
    public override int GetHashCode() => (Regexp.GetHashCode(), TextLength, Index, _end).GetHashCode();

    /// <summary>The start and end of a group that exists, in code units; both -1 when it took no part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (int Start, int End) Place(int group) =>
        group == 0 ? (Index, _end) : (_captures![(2 * group) - 2], _captures[(2 * group) - 1]);

    /// <summary>The name of each group, by number; <see langword="null"/> where it has none.</summary>
    internal string?[] GroupLabels()
    {
        var labels = new string?[Size];
        foreach (GroupName name in Regexp.Shape.Names.All)
        {
            Array.ForEach(name.Groups, group => labels[group] = name.Name);
        }

        return labels;
    }

    internal int NumberOf(string name) => Regexp.Shape.Names.Resolve(name, _captures);

    /// <summary>To Ruby, a name whose encoding clashes with the source's is no group's, whatever its bytes.</summary>
    internal GroupNames NamesFor(ByteString name) =>
        EncodingRules.Compatible(Regexp.SourceBytes, name) is null ? GroupNames.None : Regexp.Shape.Names;

    internal int NumberOf(GroupKey group) =>
        group.NameBytes is { } name ? NamesFor(name).Resolve(name, Regexp.Shape.Encoding, _captures)
        : group.Name is null ? Checked(group.Number)
        : NumberOf(group.Name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Checked(int group) => (uint)group < (uint)Size ? group : throw RegexpIndexException.NoGroup(group);

    private protected TText Expand<TUnit>(Subject<TUnit> replacement)
    {
        CopyMeter copies = NewMeter();
        return Template.Of(Regexp, replacement).Expand(new(Text), [Index, _end, .. _captures ?? []], ref copies).AsResult().As<TText>();
    }

    private protected abstract TText Slice(int start, int end);

    private protected abstract int CountTo(int index, Measure measure);

    private protected abstract string Quote(TText text);

    private int? Count(int index, Measure measure) => index < 0 ? null : CountTo(index, measure);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TText? ValueOf(int group)
    {
        (int start, int end) = Place(group);
        return start < 0 ? null : Slice(start, end);
    }

    private TText? ValueOf(int group, ref CopyMeter copies)
    {
        (int start, int end) = Place(group);
        copies.Add(end - start);
        return start < 0 ? null : Slice(start, end);
    }

    private CopyMeter NewMeter() => CopyMeter.ForMatch(Regexp, TextLength, Text is string ? sizeof(char) : sizeof(byte));

    private TText?[] Values(int first, int count)
    {
        var values = new TText?[count];
        CopyMeter copies = NewMeter();
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = ValueOf(first + i, ref copies);
        }

        return values;
    }
}
