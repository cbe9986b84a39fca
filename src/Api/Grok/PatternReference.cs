namespace RubyRegex.Api;

/// <summary>One <c>%{NAME:field:type=definition}</c>, of which all but the name is optional.</summary>
/// <param name="Name">The entry that it stands for; <see langword="null"/> when the text is malformed.</param>
/// <param name="Offset">Where it starts in its pattern.</param>
/// <param name="Length">How long it is; of one that is malformed, only <c>%{</c> counts.</param>
internal sealed record PatternReference(string? Name, int Offset, int Length)
{
    /// <summary>The name of the group that captures the field.</summary>
    public string? Group { get; init; }

    public string? Type { get; init; }

    /// <summary>A pattern that the name stands for from here on.</summary>
    public string? Definition { get; init; }

    /// <summary>Whether the text can name an entry. Digits alone cannot: <c>%{2}</c> is two percent signs.</summary>
    public static bool IsName(string text) => text.All(IsWordCharacter) && !text.All(IsDigit);

    /// <summary>Whether a field's name starts like a number, which Ruby lets no group's name do.</summary>
    public static bool NeedsBrackets(string field) => field is [char first, ..] && (first == '-' || char.IsDigit(first));

    /// <summary>What was meant as a reference: the text from an offset through the next closing brace.</summary>
    public static string TextAt(string source, int offset) =>
        source.IndexOf('}', offset) is >= 0 and int end ? source.Substring(offset, end + 1 - offset) : source.Substring(offset);

    /// <summary>What would be references if none stood in a class or a comment, in order.</summary>
    public static IEnumerable<PatternReference> Candidates(string source)
    {
        for (int i = 0; i < source.Length; i += source[i] == '\\' ? 2 : 1)
        {
            if (source.AsSpan(i) is ['%', '{', ..] && Read(source, i) is { } reference)
            {
                yield return reference;
                i += reference.Length - 1;
            }
        }
    }

    private static PatternReference? Read(string source, int start)
    {
        int position = start + 2;
        string least = Take(IsDigit);
        string most = Skip(',') ? Take(IsDigit) : "";
        if (least.Length + most.Length > 0 && Skip('}'))
        {
            return null;
        }

        position = start + 2;
        string name = Take(IsWordCharacter);
        string? field = Skip(':') ? Take(IsFieldCharacter) : null;
        if (field is not null && Skip('?'))
        {
            // Logstash ignores the rest. Its own files have %{POSINT:[error][code]?} and %{DATA:[user][name?]}.
            field += Take(static each => each is '?' or ':' || IsFieldCharacter(each)) is [']', ..] ? "]" : "";
        }

        string? type = field is not null && Skip(':') ? Take(IsWordCharacter) : null;
        string? definition = Skip('=') ? TakeBalanced() : null;
        if (!IsName(name) || field is "" || type is "" || definition is "" || !HasPairedBrackets(field ?? "") || !Skip('}'))
        {
            return new(null, start, 2);
        }

        // To Logstash, a name in brackets is the same field.
        string? group = field is not null && NeedsBrackets(field) ? $"[{field}]" : field;
        return new(name, start, position - start) { Group = group, Type = type, Definition = definition };

        bool Skip(char expected)
        {
            bool isNext = position < source.Length && source[position] == expected;
            position += isNext ? 1 : 0;
            return isNext;
        }

        string Take(Func<char, bool> belongs)
        {
            int from = position;
            while (position < source.Length && belongs(source[position]))
            {
                position++;
            }

            return source.Substring(from, position - from);
        }

        // Up to the closing brace. Another reference cannot stand inside, which also keeps the reading linear.
        string TakeBalanced()
        {
            int from = position;
            for (int depth = 0; position < source.Length && source.AsSpan(position) is not ['%', '{', ..];)
            {
                depth += source[position] switch { '{' => 1, '}' => -1, _ => 0 };
                if (depth < 0)
                {
                    return source.Substring(from, position - from);
                }

                position += source[position] == '\\' ? 2 : 1;
            }

            return "";
        }
    }

    private static bool HasPairedBrackets(string field)
    {
        int depth = 0;
        return field.All(each => (depth += each switch { '[' => 1, ']' => -1, _ => 0 }) >= 0) && depth == 0;
    }

    private static bool IsDigit(char each) => each is >= '0' and <= '9';

    private static bool IsWordCharacter(char each) => each is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') || IsDigit(each);

    private static bool IsFieldCharacter(char each) => IsWordCharacter(each) || each is '[' or ']' or '@' or '.' or '-' or > '\x7F';
}
