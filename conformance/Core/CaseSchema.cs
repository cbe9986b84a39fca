namespace RubyRegex.Conformance;

/// <summary>What a case may hold. Whatever seems to bear on the answer and would not is refused, so that no case is misread.</summary>
internal static class CaseSchema
{
    private const string TextHint = """a string, or bytes such as {"hex":"82a0","encoding":"Shift_JIS"} in one of Ruby's encodings""";
    private const string SearchFields = "syntax pattern subject start? options? search_options? newline?";

    /// <summary>The fields of a question, in the order that its hash is taken in.</summary>
    private static readonly Field[] Fields =
    [
        new("syntax", $"one of {string.Join(", ", RegexpSyntax.All.Select(each => each.Name))}", IsSyntax),
        new("pattern", TextHint, IsText),
        new("flags", "a string of the letters i, m, x, n and f, such as \"im\"", IsFlags),
        new("op", "the name of an operation", value => value is string),
        new("name", "anything", _ => true),
        new("patterns", "a list of strings", IsStrings),
        new("sets", "a list of lists of indexes", value => IsListOf(value, set => IsListOf(set, IsIndex))),
        new("lines", "a list of strings", IsStrings),
        new("calls", "a list of [set, line, start, winner, offsets]", value => IsListOf(value, IsCall)),
        new("subject", TextHint, IsText),
        new("args", "a list", value => value is List<object?>),
        new("fixed_anchor", "true or false", value => value is bool),
        new("start", "a whole number from 0", IsIndex),
        new("range", "a whole number from 0", IsIndex),
        new("options", "a list of names, such as IGNORECASE", IsStrings),
        new("search_options", "a list of names, such as NOTBOL", IsStrings),
        new("newline", "one of LF, CR, CRLF, ANYCRLF, ANY, NUL", value => PcreCaseNames.Newline(value) is not null),
    ];

    private static readonly Dictionary<string, Operation> Operations = new Operation[]
    {
        new("match rindex match_data", "pattern flags? subject args?", "[position], a whole number", args => args is [] or [long]),
        new("split", "pattern flags? subject args?", "[limit], a whole number", args => args is [] or [long]),
        new("sub gsub", "pattern flags? subject args", """[template] or [{"table":{…}}]""", IsReplacement),
        new("scan partition rpartition start_with?", "pattern flags? subject"),
        new("describe warnings members", "pattern flags?"),
        new("escape", "subject"),
        new("union", "args?", """texts, and regexps such as {"pattern":"a","flags":"i"}""", args => args.All(IsTextOrRegexp)),
        new("strscan", "subject args? fixed_anchor?", """steps such as ["scan",{"pattern":"a"}]""", args => args.All(IsStep)),
        new("frame", "subject args?", """steps such as ["sub",{"pattern":"a"},"b"]""", args => args.All(IsStep)),
        new("literal", "args", "[flags, text, value, text, …]", args => args is [string, _, ..] && args.All(IsText)),
        new("new", "pattern args", "[options], a whole number", args => args is [long]),
        new("search", $"{SearchFields} range?"),
        new("match_at", SearchFields),
        new("search_all", "syntax pattern subject options? newline?"),
        new("set", "patterns sets lines calls"),
    }.SelectMany(operation => operation.Names.Split(' ').Select(name => (name, operation)))
        .ToDictionary(each => each.name, each => each.operation);

    /// <summary>Fields that mislead nobody where an operation does not read them.</summary>
    private static readonly string[] Harmless = ["op", "expect", "note", "name", "pattern", "subject"];

    private static readonly Dictionary<string, string> Synonyms = new() { ["arguments"] = "args", ["position"] = "args", ["pos"] = "args" };

    public static IReadOnlyList<string> QuestionFields { get; } = [.. Fields.Select(each => each.Name)];

    /// <summary>Why a case cannot be asked as it stands; <see langword="null"/> when it can.</summary>
    public static string? ProblemOf(TestCase testCase)
    {
        if (Array.Find(Fields, field => testCase.Has(field.Name) && !field.Accepts(testCase[field.Name])) is { } wrong)
        {
            return $"\"{wrong.Name}\" must be {wrong.Hint}";
        }

        if ((UnknownName(testCase, "options", testCase.CompileOption) ?? UnknownName(testCase, "search_options", testCase.SearchOption))
            is { } unknown)
        {
            return unknown;
        }

        if (!Operations.TryGetValue(testCase.Operation, out Operation? operation))
        {
            string what = testCase.Has("op") ? $"unknown operation '{testCase.Operation}'" : "\"op\" is missing";
            return $"{what}. The operations are {string.Join(", ", Operations.Keys)}";
        }

        return testCase.FieldNames.Select(name => ProblemOf(name, testCase, operation)).FirstOrDefault(problem => problem is not null)
            ?? (Array.Find(operation.Required, name => !testCase.Has(name)) is { } missing ? $"{testCase.Operation} needs \"{missing}\""
                : operation.AcceptsArguments?.Invoke(testCase.Arguments) == false
                    ? $"\"args\" of {testCase.Operation} must be {operation.ArgumentsHint}"
                : testCase.Operation == "set" && !AreIndexesInRange(testCase) ? "a set or a call has an index beyond its list"
                : null);
    }

    /// <summary>The fields that are none of the format's, and that nothing reads.</summary>
    public static IEnumerable<string> ForeignFields(TestCase testCase) =>
        testCase.FieldNames.Where(name => !QuestionFields.Contains(name) && !Harmless.Contains(name));

    private static string? ProblemOf(string name, TestCase testCase, Operation operation)
    {
        if (operation.Allowed.Contains(name) || Harmless.Contains(name) || testCase[name] is null or "" or List<object?> { Count: 0 })
        {
            return null;
        }

        return QuestionFields.Contains(name) ? $"{testCase.Operation} takes no \"{name}\""
            : operation.Allowed.FirstOrDefault(known => !testCase.Has(known) && Resembles(name, known)) is { } meant
                ? $"unknown field {Json.Write(name)}. Is it meant to be \"{meant}\"?"
            : null;
    }

    /// <summary>Whether a name is a known one but for case, punctuation, or one slip of the finger.</summary>
    private static bool Resembles(string name, string known)
    {
        string first = Plain(Synonyms.TryGetValue(name, out string? usual) ? usual : name), second = Plain(known);
        int start = first.Zip(second, Same).TakeWhile(same => same).Count();
        int end = Enumerable.Reverse(first).Zip(Enumerable.Reverse(second), Same).TakeWhile(same => same).Count();
        int differing = Math.Max(first.Length, second.Length) - start - end;
        return (differing <= 1 && Math.Abs(first.Length - second.Length) <= 1)
            || (differing == 2 && first.Length == second.Length && first[start] == second[start + 1] && first[start + 1] == second[start]);

        static bool Same(char one, char other) => one == other;

        static string Plain(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    private static bool IsListOf(object? value, Predicate<object?> accepts) => value is List<object?> items && items.TrueForAll(accepts);

    private static bool IsStrings(object? value) => IsListOf(value, item => item is string);

    private static bool IsSyntax(object? value) => OnigurumaNames.Syntax(value) is not null;

    private static string? UnknownName<TOption>(TestCase testCase, string field, Func<object?, TOption?> find)
        where TOption : struct => testCase.List(field).FirstOrDefault(name => find(name) is null) is { } unknown
            ? $"\"{field}\" must be a list of {(testCase.IsPcre ? "PCRE" : "Oniguruma")}'s names, and {Json.Write(unknown)} is none"
            : null;

    private static bool IsIndex(object? value) => value is long and >= 0 and <= int.MaxValue;

    private static bool IsFlags(object? value) => value is string flags && flags.All(letter => letter is 'i' or 'm' or 'x' or 'n' or 'f');

    private static bool IsText(object? value) => value is string
        || (value is JsonObject bytes && bytes.Count() == 2 && RubyValues.FromHex(bytes["hex"]) is not null
            && RubyEncoding.TryFind(bytes["encoding"] as string, out _));

    private static bool IsTextOrRegexp(object? value) => IsText(value)
        || (value is JsonObject regexp && IsText(regexp["pattern"]) && IsFlags(regexp["flags"] ?? "")
            && !regexp.Without("pattern", "flags").Any());

    private static bool IsReplacement(IReadOnlyList<object?> arguments) => arguments is [var one]
        && (IsText(one) || ((one as JsonObject)?["table"] is JsonObject table && table.All(entry => IsText(entry.Value))));

    private static bool IsStep(object? value) =>
        value is List<object?> and [string, ..] parts && parts.All(part => part is long or bool || IsTextOrRegexp(part));

    private static bool IsCall(object? value) => value is List<object?> and [_, _, _, long or null, _] call && call.Take(3).All(IsIndex);

    private static bool AreIndexesInRange(TestCase testCase)
    {
        var grammar = new GrammarReplay(testCase);
        return grammar.Sets.All(set => set.All(index => index < grammar.Patterns.Length))
            && grammar.Calls.All(call => call.Set < grammar.Sets.Length && call.Line < grammar.Lines.Length);
    }

    private sealed record Field(string Name, string Hint, Func<object?, bool> Accepts);

    /// <param name="Names">The operations that have this shape.</param>
    /// <param name="Fields">The fields that they read, with <c>?</c> after those that can be left out.</param>
    /// <param name="ArgumentsHint">What <c>args</c> holds, for a message.</param>
    /// <param name="AcceptsArguments">Whether it holds that.</param>
    private sealed record Operation(
        string Names, string Fields, string ArgumentsHint = "", Func<IReadOnlyList<object?>, bool>? AcceptsArguments = null)
    {
        public string[] Allowed { get; } = Fields.Replace("?", "").Split(' ');

        public string[] Required { get; } = Array.FindAll(Fields.Split(' '), name => name[name.Length - 1] != '?');
    }
}
