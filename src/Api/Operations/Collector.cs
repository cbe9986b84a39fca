using System.Runtime.CompilerServices;
using RubyRegex.Engine;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>scan</c> and <c>split</c>.</summary>
internal static class Collector
{
    // Enough for the fields of a line without going to the pool.
    private const int StackFields = 64;

    public static List<TText?[]> Scan<TUnit, TText>(Regexp regexp, Subject<TUnit> subject)
        where TUnit : unmanaged
        where TText : class
    {
        ReadOnlySpan<TUnit> text = subject.Units;
        int firstGroup = regexp.Pattern.HasGroups ? 1 : 0;
        int groupCount = regexp.Pattern.GroupCount - firstGroup;
        var results = new List<TText?[]>();
        bool isRecording = LastMatchScope.IsRecording;
        object? last = null;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        for (int start = 0; start <= text.Length && searcher.Search(text, start, firstGroup > 0); start = searcher.NextStart(text))
        {
            ReadOnlySpan<int> offsets = searcher.Offsets.Slice(2 * firstGroup);
            var groups = new TText?[groupCount];
            for (int i = 0; i < groups.Length; i++)
            {
                groups[i] = offsets[2 * i] < 0 ? null : Unsafe.As<TText>(subject.Slice(offsets[2 * i], offsets[(2 * i) + 1]));
            }

            results.Add(groups);
            last = isRecording ? subject.NewMatch(regexp, searcher) : null;
        }

        LastMatchScope.Record(last);
        return results;
    }

    public static TText[] Split<TUnit, TText>(Regexp regexp, Subject<TUnit> subject, int limit)
        where TUnit : unmanaged
        where TText : class
    {
        if (limit == 1)
        {
            return subject.Length == 0 ? [] : [Unsafe.As<TText>(subject.Text)];
        }

        // The places are found first, so that the array is made once, at its final size.
        var places = new PooledList<Field>(stackalloc Field[StackFields]);
        FindFields(regexp, subject, limit, ref places);
        while (limit == 0 && places.Items is [.., var last] && last.Start == last.End)
        {
            places.Count--;
        }

        var fields = new TText[places.Count];
        Span<TText> destination = fields;
        int count = 0;
        foreach (Field field in places.Items)
        {
            destination[count++] = Unsafe.As<TText>(subject.Slice(field.Start, field.End));
        }

        places.Release();
        LastMatchScope.Record(null);
        return fields;
    }

    private static void FindFields<TUnit>(Regexp regexp, Subject<TUnit> subject, int limit, ref PooledList<Field> fields)
        where TUnit : unmanaged
    {
        TextView<TUnit> text = subject.View;
        int groupCount = regexp.Pattern.GroupCount;
        int separatorsLeft = limit > 0 ? limit - 1 : int.MaxValue;
        int fieldStart = 0;
        int start = 0;
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        while (separatorsLeft > 0 && start <= text.Length && searcher.Search(text.Units, start, groupCount > 1))
        {
            ReadOnlySpan<int> offsets = searcher.Offsets;
            if (offsets[0] == fieldStart && offsets[1] == fieldStart && start == fieldStart)
            {
                // An empty separator cannot end an empty field.
                start = text.After(start);
                continue;
            }

            if (offsets[0] < fieldStart)
            {
                Require.ThrowNegativeSize();
            }

            fields.Add(new Field(fieldStart, offsets[0]));
            fieldStart = start = offsets[1];
            separatorsLeft--;
            for (int group = 1; group < groupCount; group++)
            {
                if (offsets[2 * group] >= 0)
                {
                    fields.Add(new Field(offsets[2 * group], offsets[(2 * group) + 1]));
                }
            }
        }

        if (text.Length > 0)
        {
            fields.Add(new Field(fieldStart, text.Length));
        }
    }

    private readonly record struct Field(int Start, int End);
}
