using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Answers one of Ruby's cases through the public API, with one form of text and one set of settings.</summary>
internal sealed class RubyQuestion<TText>(TestCase testCase, TextForm<TText> form, RegexpSettings settings)
    where TText : class
{
    private static readonly Lazy<string> AllCharacters = new(() =>
        string.Concat(Enumerable.Range(0, 0x110000).Where(code => code is < 0xD800 or > 0xDFFF).Select(char.ConvertFromUtf32)));

    private static TText? _allCharactersInForm;

    private TText Subject => field ??= form.Read(testCase["subject"]);

    private Regexp Regexp => field ??= Build(testCase["pattern"], testCase["flags"], settings);

    private int? Number => testCase.Arguments is [long number] ? (int)Math.Max(int.MinValue, Math.Min(int.MaxValue, number)) : null;

    /// <summary>Spans are not validated and are always Unicode, so they share only some of a Ruby string's answers.</summary>
    private bool AppliesToSpans => testCase["subject"] is string && Regexp.Encoding.Name is "UTF-8" or "US-ASCII";

    public object? Answer()
    {
        try
        {
            return Operate();
        }
        catch (Exception error) when (RubyValues.ErrorClass(error) is { } name)
        {
            return new JsonObject { ["error"] = name, ["message"] = error.Message };
        }
    }

    private object? Operate() => testCase.Operation switch
    {
        "match" => RubyValues.Spans(Match()),
        "rindex" => RubyValues.Spans(form.MatchLast(Regexp, Subject, Number)),
        "match_data" => Match() is { } match ? Describe(match) : null,
        "scan" => Scan(),
        "sub" or "gsub" => form.Write(Replace(all: testCase.Operation == "gsub")),
        "split" => Write(form.Split(Regexp, Subject, Number ?? 0)),
        "partition" or "rpartition" => Partition(last: testCase.Operation == "rpartition"),
        "start_with?" => form.MatchesStartOf(Regexp, Subject),
        "describe" => Describe(Regexp),
        "union" => Describe(Regexp.Union([.. testCase.Arguments.Select(TextOrRegexp)])),
        "escape" => form.Write(form.Escape(Subject)),
        "warnings" => Warnings(),
        "members" => Members(),
        "strscan" =>
            new ScannerSteps<TText>(form, form.NewScanner(Subject, testCase["fixed_anchor"] is true), TextOrRegexp).Run(testCase.Arguments),
        _ => throw new CaseException($"unknown operation '{testCase.Operation}'"),
    };

    private Regexp Build(object? pattern, object? flags, RegexpSettings with) =>
        form.Build(pattern, with with { Options = RubyValues.Options(flags as string) });

    private object TextOrRegexp(object? json) =>
        json is JsonObject fields && fields.Has("pattern") ? Build(fields["pattern"], fields["flags"], settings) : form.Read(json);

    private List<object?> Write(IEnumerable<TText?> texts) => [.. texts.Select(form.Write)];

    private MatchData<TText>? Match()
    {
        MatchData<TText>? match = form.Match(Regexp, Subject, Number);

        // Past the end of the subject, Ruby's match starts at the end, and its match? fails.
        bool isMatch = form.IsMatch(Regexp, Subject, Number);
        if (isMatch || match is null || !(Number > match.Offset(0)?.End))
        {
            CaseException.ThrowIfDifferent(match is not null, isMatch, "Match and IsMatch");
        }

        if (Number is null && AppliesToSpans)
        {
            CaseException.ThrowIfDifferent(match is not null, form.IsMatchOnSpan(Regexp, Subject), "Match and IsMatch on a span");
        }

        return match;
    }

    private List<object?> Scan()
    {
        List<object?> found =
            [.. form.Scan(Regexp, Subject).Select(groups => Regexp.GroupCount == 0 ? form.Write(groups[0]) : Write(groups))];
        if (AppliesToSpans)
        {
            CaseException.ThrowIfDifferent(found.Count, form.CountOnSpan(Regexp, Subject), "Scan and Count on a span");
        }

        return found;
    }

    private TText Replace(bool all) => testCase.Arguments switch
    {
        [JsonObject argument] when argument["table"] is JsonObject table =>
            form.Replace(Regexp, Subject, table.ToDictionary(entry => form.Read(entry.Key), entry => form.Read(entry.Value)), all),
        [var template] => form.Replace(Regexp, Subject, form.Read(template), all),
        _ => throw new CaseException("a replacement takes one argument"),
    };

    private List<object?> Partition(bool last)
    {
        (TText before, TText match, TText after) = form.Partition(Regexp, Subject, last);
        return Write([before, match, after]);
    }

    private JsonObject Describe(MatchData<TText> match)
    {
        var named = new JsonObject();
        foreach (KeyValuePair<string, TText?> capture in match.NamedCaptures)
        {
            named[RubyValues.GroupName(capture.Key, Regexp)] = form.Write(capture.Value);
        }

        return new JsonObject
        {
            ["to_a"] = Write(match.ToArray()),
            ["pre_match"] = form.Write(match.PreMatch),
            ["post_match"] = form.Write(match.PostMatch),
            ["named_captures"] = named,
            ["inspect"] = match.Inspect(),
            ["byteoffsets"] = RubyValues.Spans(match, inBytes: true),
        };
    }

    private JsonObject Describe(Regexp regexp)
    {
        var named = new JsonObject();
        foreach (var group in regexp.NamedCaptures)
        {
            named[RubyValues.GroupName(group.Key, regexp)] = group.Value;
        }

        (object? source, object? inspection, object? text) = form.Render(regexp);
        return new JsonObject
        {
            ["source"] = source,
            ["options"] = (int)regexp.Options,
            ["inspect"] = inspection,
            ["to_s"] = text,
            ["named_captures"] = named,
            ["encoding"] = regexp.Encoding.Name,
            ["fixed_encoding"] = regexp.IsEncodingFixed,
        };
    }

    private List<string> Warnings()
    {
        List<string> warnings = [];
        Build(testCase["pattern"], testCase["flags"], settings with { WarningHandler = warnings.Add });
        return warnings;
    }

    private JsonObject Members()
    {
        Regexp runs = form.Build($"(?:{Regexp.Source})++", settings with { Options = Regexp.Options });
        long count = 0, sum = 0;
        foreach (IReadOnlyList<TText?> run in form.Scan(runs, _allCharactersInForm ??= form.Read(AllCharacters.Value)))
        {
            string text = run[0] is ByteString bytes ? Encoding.UTF8.GetString(bytes.Bytes.ToArray()) : run[0] as string ?? "";
            for (int index = 0; index < text.Length; index += char.IsHighSurrogate(text[index]) ? 2 : 1)
            {
                count++;
                sum += char.ConvertToUtf32(text, index);
            }
        }

        return new JsonObject { ["count"] = count, ["sum"] = sum };
    }
}
