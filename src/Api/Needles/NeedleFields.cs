using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Ruby's <c>split</c> at a needle.</summary>
internal static class NeedleFields
{
    /// <inheritdoc cref="Splitter.FindFields"/>
    public static int Find<TUnit>(
        Regexp regexp, Subject<TUnit> subject, Splitter.Cursor cursor, int separators, scoped ref PooledList<Splitter.Field> fields,
        bool splitsWords = true)
    {
        Needle needle = regexp.Needle!;
        _ = needle.IsBroken ? EncodingRules.RequireValid(needle.Bytes) : null;
        if (needle.IsOneSpace && splitsWords)
        {
            return FindWords(subject.View, cursor, separators, ref fields);
        }

        _ = subject.Bytes is null ? null : EncodingRules.RequireValid(subject.Bytes);
        if (needle.IsEmpty)
        {
            return Splitter.FindPlainFields(regexp, subject.View, atSpaces: false, cursor, separators, ref fields);
        }

        int fieldStart = cursor.FieldStart;
        for (int from = cursor.SearchStart; separators > 0; separators--)
        {
            regexp.Cancellation.ThrowIfCancellationRequested();
            if (needle.Find(subject, from, out int passed) is not var (start, end))
            {
                // Ruby begins the last field after the last character that hid the needle: "表a".split("\\") in Shift_JIS is ["a"].
                return passed > from && typeof(TUnit) != typeof(char) ? passed : fieldStart;
            }

            fields.Add(new Splitter.Field(fieldStart, start));
            fieldStart = from = end;
        }

        return fieldStart;
    }

    /// <summary>One space stands for any run of ASCII white space, and that before the first word is dropped.</summary>
    private static int FindWords<TUnit>(
        TextView<TUnit> text, Splitter.Cursor cursor, int separators, scoped ref PooledList<Splitter.Field> fields)
    {
        int start = Skip(text, cursor.FieldStart, isSpace: true);
        for (int end; separators > 0 && (end = Skip(text, Math.Max(start, cursor.SearchStart), isSpace: false)) < text.Length; separators--)
        {
            fields.Add(new Splitter.Field(start, end));
            start = Skip(text, end, isSpace: true);
        }

        return start;
    }

    /// <summary>Passes white space, or all else. Ruby refuses only the broken characters that it comes to.</summary>
    private static int Skip<TUnit>(TextView<TUnit> text, int index, bool isSpace)
    {
        while (index < text.Length)
        {
            (int code, int width) = text.Read(index);
            if (code == CodePoint.Invalid && typeof(TUnit) != typeof(char))
            {
                throw EncodingRules.Broken(text.Encoding);
            }

            if (code is ' ' or (>= '\t' and <= '\r') != isSpace)
            {
                break;
            }

            index += width;
        }

        return index;
    }
}
