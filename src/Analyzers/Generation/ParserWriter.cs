namespace RubyRegex.Analyzers;

/// <summary>Writes a type's <c>Parse</c> and <c>TryParse</c>. All go through one method, which gives the cause of a failure.</summary>
internal sealed class ParserWriter(TypeTarget target, Code code)
{
    private const string Span = "global::System.ReadOnlySpan<char>";
    private const string Range = "global::RubyRegex.MatchRange";
    private const string Provider = "global::System.IFormatProvider? provider";
    private const string NotNullWhenTrue = "[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] ";

    // More groups than this go on the heap.
    private const int MaxStackGroups = 128;

    private readonly string _type = target.Type;

    public void Write()
    {
        string text = target.HasNullAttributes ? $"{NotNullWhenTrue}string?" : "string?";
        string result = target is { HasNullAttributes: true, IsValueType: false } ? $"{NotNullWhenTrue}out {_type}?" : $"out {_type}";
        const string ParseComment = """
            /// <summary>Makes a value from the groups of the first match in a text.</summary>
            /// <exception cref="global::System.FormatException">There is no match, or a group does not convert.</exception>
            """;
        const string TryParseComment = "/// <summary>Makes a value from the first match, if there is one and its groups convert.</summary>";
        code.Add($$"""

            {{ParseComment}}
            public static {{_type}} Parse(string text) =>
                Parse(global::System.MemoryExtensions.AsSpan(text ?? throw new global::System.ArgumentNullException("text")));

            {{ParseComment}}
            public static {{_type}} Parse({{Span}} text) => __Read(text, out {{_type}} result) is string cause
                ? throw new global::System.FormatException("'" + text.ToString() + "' is not a valid {{target.Name}}: " + cause)
                : result;

            {{TryParseComment}}
            public static bool TryParse({{text}} text, {{result}} result)
            {
                result = default;
                return text is object && __Read(global::System.MemoryExtensions.AsSpan(text), out result) is null;
            }

            {{TryParseComment}}
            public static bool TryParse({{Span}} text, {{result}} result) => __Read(text, out result) is null;

            """);
        if (target.IsParsable)
        {
            code.Add($$"""
                static {{_type}} global::System.IParsable<{{_type}}>.Parse(string s, {{Provider}}) => Parse(s);

                static {{_type}} global::System.ISpanParsable<{{_type}}>.Parse({{Span}} s, {{Provider}}) => Parse(s);

                static bool global::System.IParsable<{{_type}}>.TryParse({{text}} s, {{Provider}}, out {{_type}} result) =>
                    TryParse(s, out result);

                static bool global::System.ISpanParsable<{{_type}}>.TryParse({{Span}} s, {{Provider}}, out {{_type}} result) =>
                    TryParse(s, out result);

                """);
        }

        WriteRead();
    }

    private void WriteRead()
    {
        int count = 1 + target.Parameters.SelectMany(parameter => parameter.Groups).DefaultIfEmpty().Max();
        code.Open($"private static string? __Read({Span} text, out {_type} result)");
        code.Add($$"""
            result = default;
            global::System.Span<{{Range}}> groups = {{(count <= MaxStackGroups ? "stackalloc" : "new")}} {{Range}}[{{count}}];
            if (!global::RubyRegex.SpanMethods.TrySearch(Regexp, text, 0, groups))
            {
                return "it does not match the pattern.";
            }

            """);
        List<string> arguments = [.. target.Parameters.Select(WriteArgument)];

        // With a faulty parameter the build fails, and only the signatures matter.
        code.Add(arguments.Contains("") ? "return null;" : $"result = new {_type}({string.Join(", ", arguments)});\nreturn null;");
        foreach ((Conversion? conversion, string type, int index) in target.Parameters.Select((each, i) => (each.Conversion, each.Type, i)))
        {
            if (conversion is Conversion.Enumeration enumeration)
            {
                WriteEnumeration(enumeration, type, index);
            }
        }

        foreach (Conversion.Parsable parsable in target.Parameters.Select(each => each.Conversion).OfType<Conversion.Parsable>().Distinct())
        {
            (string name, string input) = parsable.TakesSpan ? ("SpanParsable", Span) : ("Parsable", "string");
            code.Add($$"""

                static bool Read{{name}}<__T>({{input}} s, out __T value)
                    where __T : global::System.I{{name}}<__T> => __T.TryParse(s, {{Conversion.InvariantCulture}}, out value);
                """);
        }

        code.Close();
    }

    /// <summary>Writes the statements that convert a group, and gives the expression for the value; none for a faulty parameter.</summary>
    private string WriteArgument(Parameter parameter, int index)
    {
        if (parameter.Groups.Count == 0)
        {
            return "";
        }

        (string group, string value) = ($"group{index}", $"value{index}");
        string choice = parameter.Groups.Skip(1).Aggregate(
            $"groups[{parameter.Groups[0]}]", (earlier, number) => $"groups[{number}].Index >= 0 ? groups[{number}] : {earlier}");
        code.Add($"{Range} {group} = {choice};");
        string span = $"text.Slice({group}.Index, {group}.Length)";
        string Input(bool takesSpan) => takesSpan ? span : $"{span}.ToString()";
        string? call = parameter.Conversion switch
        {
            Conversion.Enumeration => $"ReadEnum{index}({span}, out {value})",
            Conversion.Parsable { TakesSpan: var takesSpan } => $"Read{(takesSpan ? "Span" : "")}Parsable({Input(takesSpan)}, out {value})",
            Conversion.Method method => $"{parameter.Type}.TryParse({Input(method.TakesSpan)}, {method.Arguments}out {value})",
            _ => null,
        };
        if (call is not null)
        {
            string type = parameter.Type.Substring(parameter.Type.LastIndexOfAny(['.', ':']) + 1);
            string fault = $"the group '{parameter.GroupName}' does not convert to {type}";
            string failure = Code.Literal(fault + ".");
            code.Add($"{parameter.Type} {value} = default;");
            if (parameter.AsksLibrary)
            {
                call = $"(global::RubyRegex.GroupText.TryRead({span}, out {value}, out string? cause{index}) ?? {call})";
                failure = $"cause{index} is null ? {failure} : {Code.Literal(fault + ": ")} + cause{index}";
            }

            code.Add($$"""
                if ({{(parameter.WhenUnset is null ? "" : $"{group}.Index >= 0 && ")}}!{{call}})
                {
                    return {{failure}};
                }
                """);
        }

        code.Add("");
        value = call is null ? Input(takesSpan: false) : value;
        return parameter.WhenUnset is null ? value : $"{group}.Index < 0 ? {parameter.WhenUnset} : {value}";
    }

    /// <summary>A member is found by its name or number as written, or else as the only one alike but for case and underscores.</summary>
    private void WriteEnumeration(Conversion.Enumeration enumeration, string type, int index)
    {
        code.Add("");
        code.Open($"static bool ReadEnum{index}({Span} s, out {type} value)");
        ValueList<(string Name, string Number)> members = enumeration.Members;
        code.Add("while (s.Length > 1 && s[0] == '0' && char.IsDigit(s[1])) { s = s.Slice(1); }");

        // The value is written as a number, since naming an obsolete member can be an error.
        void Try(string number, string spelling, string comparison) =>
            code.Add($"if (Is(s, {Code.Literal(spelling)}, {comparison})) {{ value = ({type})({number}); return true; }}");
        foreach ((string name, string number) in members)
        {
            bool hasNamesake = members.Any(other => other.Number != number && ParameterReader.AreAlike(name, other.Name));
            Try(number, hasNamesake ? name : name.Replace("_", ""), hasNamesake ? "exactly: true" : "exactly: false");
            Try(number, number, "exactly: true");
        }

        code.Add($$"""
            value = default;
            return false;

            static bool Is({{Span}} s, string name, bool exactly)
            {
                int length = 0;
                foreach (char c in s)
                {
                    if ((exactly || c != '_') && (length == name.Length ||
                        (exactly ? c != name[length++] : char.ToUpperInvariant(c) != char.ToUpperInvariant(name[length++]))))
                    {
                        return false;
                    }
                }

                return length == name.Length;
            }
            """);
        code.Close();
    }
}
