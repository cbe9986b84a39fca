using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>split</c>.</summary>
internal static class Splitter
{
    // Enough for the fields of a line without going to the pool.
    public const int StackFields = 32;

    private const int FieldsBetweenChecks = 1024;

    public static TText[] Split<TUnit, TText>(Regexp regexp, Subject<TUnit> subject, int limit, Outlet outlet = default)
        where TText : class =>
        Split<TUnit, TText>(regexp, subject, limit, outlet, new(stackalloc Field[StackFields]));

    /// <summary>The places of the same fields.</summary>
    public static MatchRange[] Ranges<TUnit>(Regexp regexp, Subject<TUnit> subject, int limit, Outlet outlet)
    {
        var places = new PooledList<Field>(stackalloc Field[StackFields]);
        var copies = CopyMeter.Start(regexp.Limits, subject);
        FindAllFields(regexp, subject, limit, outlet, ref places, ref copies);
        var ranges = new MatchRange[places.Count];
        for (int i = 0; i < ranges.Length; i++)
        {
            ranges[i] = new(places.Items[i].Start, places.Items[i].End - places.Items[i].Start);
        }

        places.Release();
        return ranges;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FindAllFields<TUnit>(
        Regexp regexp, Subject<TUnit> subject, int limit, Outlet outlet, scoped ref PooledList<Field> places, ref CopyMeter copies)
    {
        int separators = limit > 0 ? limit - 1 : int.MaxValue;
        int lastStart = limit == 1 ? 0 : FindFields(regexp, subject.View, subject, default, separators, ref places, ref copies, outlet);
        if (subject.Length > 0)
        {
            places.Add(new Field(lastStart, subject.Length));
        }

        while (limit == 0 && places.Items is [.., var last] && last.Start == last.End)
        {
            places.Count--;
        }
    }

    /// <remarks>The places are found first, so that the array is made once, at its final size.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TText[] Split<TUnit, TText>(Regexp regexp, Subject<TUnit> subject, int limit, Outlet outlet, PooledList<Field> places)
        where TText : class
    {
        var copies = CopyMeter.Start(regexp.Limits, subject);
        FindAllFields(regexp, subject, limit, outlet, ref places, ref copies);
        var fields = new TText[places.Count];
        Span<TText> destination = fields;
        int count = 0;
        foreach (Field field in places.Items)
        {
            copies.Add(field.End - field.Start);
            destination[count++] = subject.Slice(field.Start, field.End).As<TText>();
        }

        places.Release();
        return fields;
    }

    /// <summary>The same fields, each found when it is asked for. Text before the start belongs to the first.</summary>
    public static IEnumerable<TText> Enumerate<TUnit, TText>(
        Regexp regexp, Subject<TUnit> subject, int limit, int start, SearchOptions options)
        where TText : class
    {
        var cursor = new Cursor(0, start, options);
        var fields = new List<Field>();
        int emptyFields = 0;
        for (int separatorsLeft = limit > 0 ? limit - 1 : int.MaxValue; subject.Length > 0; separatorsLeft--)
        {
            int next = separatorsLeft > 0 ? FindOneField(regexp, subject, cursor, fields) : cursor.FieldStart;
            bool isLast = fields.Count == 0;
            if (isLast)
            {
                fields.Add(new(next, subject.Length));
            }

            foreach (Field field in fields)
            {
                // Without a limit, empty fields count only once another has followed them.
                bool waits = limit == 0 && field.Start == field.End;
                for (emptyFields += waits ? 1 : 0; !waits && emptyFields > 0; emptyFields--)
                {
                    yield return subject.Slice(0, 0).As<TText>();
                }

                if (!waits)
                {
                    yield return subject.Slice(field.Start, field.End).As<TText>();
                }
            }

            if (isLast)
            {
                break;
            }

            fields.Clear();
            cursor = new(next, next, options);
        }
    }

    private static int FindOneField<TUnit>(Regexp regexp, Subject<TUnit> subject, Cursor cursor, List<Field> fields)
    {
        var places = new PooledList<Field>(stackalloc Field[StackFields]);
        var copies = CopyMeter.Start(regexp.Limits, subject);
        int next = FindFields(regexp, subject.View, subject, cursor, 1, ref places, ref copies);
        foreach (Field field in places.Items)
        {
            fields.Add(field);
        }

        places.Release();
        return next;
    }

    /// <summary>Adds the fields that end at the next so many separators, and returns where the field after them starts.</summary>
    /// <remarks>A span has no owner.</remarks>
    public static int FindFields<TUnit>(
        Regexp regexp, TextView<TUnit> text, Subject<TUnit> owner, Cursor cursor, int separators, scoped ref PooledList<Field> fields,
        ref CopyMeter copies, Outlet outlet = default)
    {
        if (regexp.Needle is not null && !owner.IsNone && cursor.Options == SearchOptions.None)
        {
            return NeedleFields.Find(regexp, owner, cursor, separators, ref fields);
        }

        if (typeof(TUnit) != typeof(char) && !owner.IsNone && cursor.Options == SearchOptions.None && IsWideSpace(regexp.Pattern, text))
        {
            Regexp space = Regexp.Literal(regexp.SourceBytes).WithLimits(cancellationToken: regexp.Cancellation);
            return NeedleFields.Find(space, owner, cursor, separators, ref fields, splitsWords: false);
        }

        if (cursor.Options == SearchOptions.None && IsPlain(regexp.Pattern, text))
        {
            _ = owner.IsNone || owner.Bytes is null ? null : EncodingRules.RequireValid(owner.Bytes);
            return FindPlainFields(regexp, text, atSpaces: regexp.Pattern.Source.Length > 0, cursor, separators, ref fields);
        }

        using Searcher<TUnit> searcher = owner.IsNone ? regexp.RentFor(text.Units) : owner.Rent(regexp);
        var scan = new MatchScan<TUnit>(searcher, text.Units, Wanted.Groups, cursor.SearchStart, cursor.Options);
        int next = FindMatchedFields(ref scan, regexp.Shape.GroupCount, cursor.FieldStart, ref separators, ref fields, ref copies);
        if (!owner.IsNone)
        {
            // Unless the limit has ended the searches, the last has failed.
            outlet.LastMatch?.Value = separators > 0 ? null : scan.NewMatch(regexp, owner).As<object>();
        }

        return next;
    }

    /// <summary>
    /// Ruby splits at an empty source, and at one space, without its regexp engine: flags and a fixed encoding do not count.
    /// </summary>
    private static bool IsPlain<TUnit>(ParsedPattern pattern, TextView<TUnit> text) =>
        pattern.Source.Length <= 1 && pattern.Syntax.IsRuby &&
        (pattern.Source.Length == 0 || (pattern.Source.Read(0).Code == ' ' && text.IsAsciiCompatible));

    /// <summary>In UTF-16 and UTF-32 too, a source of one space is taken as a string.</summary>
    private static bool IsWideSpace<TUnit>(ParsedPattern pattern, TextView<TUnit> text) =>
        !(text.IsAsciiCompatible && pattern.Encoding.IsAsciiCompatible) && pattern.Syntax.IsRuby &&
        pattern.Source.Length == pattern.Source.Encoding.MinWidth && pattern.Source.Read(0).Code == ' ';

    /// <summary>Adds the fields that end at a space, or at each character, and returns where the last field starts.</summary>
    public static int FindPlainFields<TUnit>(
        Regexp regexp, TextView<TUnit> text, bool atSpaces, Cursor cursor, int separatorsLeft, scoped ref PooledList<Field> fields)
    {
        Deadline deadline = regexp.Limits.Deadline;
        deadline.Cancellation.ThrowIfCancellationRequested();
        (int fieldStart, int start) = (cursor.FieldStart, cursor.SearchStart);
        for (; separatorsLeft > 0 && start < text.Length; separatorsLeft--)
        {
            int end = atSpaces ? text.IndexOf(' ', start) : start > fieldStart ? start : text.After(start);
            if (end < 0)
            {
                break;
            }

            if (fields.Count % FieldsBetweenChecks == FieldsBetweenChecks - 1)
            {
                deadline.Check();
            }

            fields.Add(new Field(fieldStart, end));
            fieldStart = start = atSpaces ? end + 1 : end;
        }

        return fieldStart;
    }

    /// <summary>Adds the fields that end at a match, each with that match's captures, and returns where the last field starts.</summary>
    private static int FindMatchedFields<TUnit>(
        ref MatchScan<TUnit> scan, int groupCount, int fieldStart, ref int separatorsLeft, scoped ref PooledList<Field> fields,
        ref CopyMeter copies)
    {
        while (separatorsLeft > 0 && scan.MoveNext(separatorsLeft))
        {
            ReadOnlySpan<int> offsets = scan.Offsets;
            if (offsets[0] == fieldStart && offsets[1] == fieldStart && scan.Origin <= fieldStart)
            {
                // An empty separator cannot end an empty field.
                continue;
            }

            if (offsets[0] < fieldStart)
            {
                Require.ThrowNegativeSize();
            }

            fields.Add(new Field(fieldStart, offsets[0]));
            scan.ResumeAt(fieldStart = offsets[1]);
            separatorsLeft--;
            for (int group = 1; group < groupCount; group++)
            {
                if (offsets[2 * group] >= 0)
                {
                    copies.Add(0);
                    fields.Add(new Field(offsets[2 * group], offsets[(2 * group) + 1]));
                }
            }
        }

        return fieldStart;
    }

    internal readonly record struct Field(int Start, int End);

    /// <summary>Where the next field starts, and where and how to search for its end.</summary>
    internal readonly record struct Cursor(int FieldStart, int SearchStart, SearchOptions Options);
}
