namespace RubyRegex.Analyzers;

/// <summary>Writes a type's <c>Parse</c> and <c>TryParse</c>. All go through one method, which gives the cause of a failure.</summary>
internal sealed class ParserWriter(TypeTarget target, Code code)
{
    private const string Span = "global::System.ReadOnlySpan<char>";
    private const string Utf8 = "global::System.ReadOnlySpan<byte>";
    private const string Range = "global::RubyRegex.MatchRange";
    private const string Provider = "global::System.IFormatProvider? provider";
    private const string NotNullWhenTrue = "[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] ";

    private const string ParseComment = """
        /// <summary>Makes a value from the groups of the first match in a text.</summary>
        /// <exception cref="global::System.FormatException">There is no match, or a group does not convert.</exception>
        """;

    private const string TryParseComment =
        "/// <summary>Makes a value from the first match, if there is one and its groups convert.</summary>";

    // More groups than this, or more of their chars, go on the heap.
    private const int MaxStackGroups = 128, MaxStackChars = 512;

    private readonly string _type = target.Type;

    public void Write()
    {
        string text = target.HasNullAttributes ? $"{NotNullWhenTrue}string?" : "string?";
        string result = target is { HasNullAttributes: true, IsValueType: false } ? $"{NotNullWhenTrue}out {_type}?" : $"out {_type}";

        // Without a priority, a null would suit a span of bytes as well as it does a string.
        string first = target.HasPriorities ? "[global::System.Runtime.CompilerServices.OverloadResolutionPriority(1)]\n" : "";
        code.Add($$"""

            {{ParseComment}}
            {{first}}public static {{_type}} Parse(string text) =>
                Parse(global::System.MemoryExtensions.AsSpan(text ?? throw new global::System.ArgumentNullException("text")));

            {{ParseComment}}
            public static {{_type}} Parse({{Span}} text) => __Read(text, out {{_type}} result) is string cause
                ? throw new global::System.FormatException("'" + text.ToString() + "' is not a valid {{target.Name}}: " + cause)
                : result;

            {{TryParseComment}}
            {{first}}public static bool TryParse({{text}} text, {{result}} result)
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

        WriteSearch(Span, "text");
        if (target.ReadsUtf8)
        {
            WriteUtf8(result);
        }

        WriteConversions();
    }

    private void WriteUtf8(string result)
    {
        code.Add($$"""
            {{ParseComment}}
            public static {{_type}} Parse({{Utf8}} text) => __Read(text, out {{_type}} result) is string cause
                ? throw new global::System.FormatException(
                    "'" + global::System.Text.Encoding.UTF8.GetString(text.ToArray()) + "' is not a valid {{target.Name}}: " + cause)
                : result;

            {{TryParseComment}}
            public static bool TryParse({{Utf8}} text, {{result}} result) => __Read(text, out result) is null;

            """);
        if (target.IsUtf8Parsable)
        {
            code.Add($$"""
                static {{_type}} global::System.IUtf8SpanParsable<{{_type}}>.Parse({{Utf8}} s, {{Provider}}) => Parse(s);

                static bool global::System.IUtf8SpanParsable<{{_type}}>.TryParse({{Utf8}} s, {{Provider}}, out {{_type}} result) =>
                    TryParse(s, out result);

                """);
        }

        WriteSearch(Utf8, $"global::RubyRegex.GroupText.Decode(text, groups, stackalloc char[{MaxStackChars}])");
    }

    private void WriteSearch(string span, string chars)
    {
        int count = 1 + target.Parameters.SelectMany(parameter => parameter.Groups).DefaultIfEmpty().Max();
        code.Add($$"""
            private static string? __Read({{span}} text, out {{_type}} result)
            {
                result = default;
                global::System.Span<{{Range}}> groups = {{(count <= MaxStackGroups ? "stackalloc" : "new")}} {{Range}}[{{count}}];
                return global::RubyRegex.SpanMethods.TrySearch(Regexp, text, 0, groups)
                    ? __Convert({{chars}}, groups, out result)
                    : "it does not match the pattern.";
            }

            """);
    }

    private void WriteConversions()
    {
        string scoped = target.IsRefLike ? "scoped " : "";
        code.Open(
            $"private static string? __Convert({scoped}{Span} text, {scoped}global::System.Span<{Range}> groups, out {_type} result)");
        code.Add("result = default;");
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
        if (parameter.Null is { } absent)
        {
            code.Add($"if ({group}.Index >= 0 && global::System.MemoryExtensions.SequenceEqual(\n" +
                $"    {span}, global::System.MemoryExtensions.AsSpan({Code.Literal(absent)}))) {{ {group} = new {Range}(-1, 0); }}");
        }

        string Input(bool takesSpan) => takesSpan ? span : $"{span}.ToString()";
        string? call = parameter.Conversion switch
        {
            Conversion.Enumeration => $"ReadEnum{index}({span}, out {value})",
            Conversion.Exact(string format, bool lacksYear) =>
                $"global::RubyRegex.GroupText.TryReadExact({span}, {Code.Literal(format)}, {(lacksYear ? "true" : "false")}, out {value})",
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
