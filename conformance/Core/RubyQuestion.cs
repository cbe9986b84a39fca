using System.Text;
using RubyRegex.Hosting;
using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Answers one of Ruby's cases through the public API, with one form of text and one set of settings.</summary>
internal sealed class RubyQuestion<TText>(TestCase testCase, RegexpSettings settings)
    where TText : class
{
    private static TText? _allCharactersInForm;

    private TText Subject => field ??= Read<TText>(testCase["subject"]);

    private Regexp Regexp => field ??= Compile(testCase["pattern"], testCase["flags"], settings);

    private int? Number => testCase.Arguments is [long number] ? (int)Math.Max(int.MinValue, Math.Min(int.MaxValue, number)) : null;

    /// <summary>Spans are not validated and are always Unicode, so they share only some of a Ruby string's answers.</summary>
    private bool AppliesToSpans => testCase["subject"] is string && Regexp.Encoding.Name is "UTF-8" or "US-ASCII";

    public object? Answer()
    {
        try
        {
            return Operate();
        }
        catch (Exception error) when (RubyError.From(error) is { } raised)
        {
            return raised.ClassName == "SyntaxError"
                ? RubyValues.Describe(raised)
                : new JsonObject { ["error"] = raised.ClassName, ["message"] = error.Message };
        }
    }

    private object? Operate() => testCase.Operation switch
    {
        "match" => RubyValues.Spans(Match()),
        "rindex" => RubyValues.Spans(MatchLast(Regexp, Subject, Number)),
        "match_data" => Match() is { } match ? Describe(match) : null,
        "scan" => Scan(),
        "sub" or "gsub" => Write(Replace(all: testCase.Operation == "gsub")),
        "split" => WriteAll(Split(Regexp, Subject, Number ?? 0)),
        "partition" or "rpartition" => Partition(last: testCase.Operation == "rpartition"),
        "start_with?" => MatchesStartOf(Regexp, Subject),
        "describe" => Describe(Regexp),
        "union" => Describe(Regexp.Union([.. testCase.Arguments.Select(TextOrRegexp)])),
        "escape" => Write(Escape(Subject)),
        "warnings" => Warnings(),
        "members" => Members(),
        "new" => Describe(new RubyVm(settings).New(RubyValues.ToBytes(testCase["pattern"]), (long)testCase.Arguments[0]!)),
        "literal" => Describe(Literal((string)testCase.Arguments[0]!, [.. testCase.Arguments.Skip(1).Select(RubyValues.ToBytes)])),
        "frame" => new FrameSteps(RubyValues.ToBytes(testCase["subject"]), TextOrRegexp).Run(testCase.Arguments),
        "strscan" =>
            new ScannerSteps<TText>(NewScanner(Subject, testCase["fixed_anchor"] is true), TextOrRegexp).Run(testCase.Arguments),
        _ => throw new CaseException($"unknown operation '{testCase.Operation}'"),
    };

    private static Regexp Compile(object? pattern, object? flags, RegexpSettings with) =>
        Build<TText>(pattern, with with { Options = RubyValues.Options(flags as string) });

    private Regexp Literal(string flags, ByteString[] pieces) => pieces is [var only]
        ? new RubyVm(settings).Literal(only.Bytes, only.Encoding, flags)
        : new RubyVm(settings).Interpolate(pieces, flags);

    private object TextOrRegexp(object? json) =>
        json is JsonObject fields && fields.Has("pattern") ? Compile(fields["pattern"], fields["flags"], settings) : Read<TText>(json);

    private static List<object?> WriteAll(IEnumerable<object?> texts) => [.. texts.Select(Write)];

    private MatchData<TText>? Match()
    {
        MatchData<TText>? match = EitherText.Match(Regexp, Subject, Number);

        // Past the end of the subject, Ruby's match starts at the end, and its match? fails.
        bool isMatch = IsMatch(Regexp, Subject, Number);
        if (isMatch || match is null || !(Number > match.Offset(0)?.End))
        {
            CaseException.ThrowIfDifferent(match is not null, isMatch, "Match and IsMatch");
        }

        if (Number is null && AppliesToSpans)
        {
            CaseException.ThrowIfDifferent(match is not null, IsMatchOnSpan(Regexp, Subject), "Match and IsMatch on a span");
        }

        return match;
    }

    private List<object?> Scan()
    {
        List<object?> found =
            [.. EitherText.Scan(Regexp, Subject).Select(groups => Regexp.GroupCount == 0 ? Write(groups[0]) : WriteAll(groups))];
        if (AppliesToSpans)
        {
            CaseException.ThrowIfDifferent(found.Count, CountOnSpan(Regexp, Subject), "Scan and Count on a span");
        }

        return found;
    }

    private object Replace(bool all) => testCase.Arguments[0] is JsonObject argument && argument["table"] is JsonObject table
        ? EitherText.Replace(Regexp, Subject, table.ToDictionary(entry => Read<TText>(entry.Key), entry => Read<TText>(entry.Value)), all)
        : EitherText.Replace(Regexp, Subject, Read<TText>(testCase.Arguments[0]), all);

    private List<object?> Partition(bool last)
    {
        (object before, object match, object after) = EitherText.Partition(Regexp, Subject, last);
        return WriteAll([before, match, after]);
    }

    private JsonObject Describe(MatchData<TText> match)
    {
        var named = new JsonObject();
        foreach (KeyValuePair<string, TText?> capture in match.NamedCaptures)
        {
            named[RubyValues.GroupName(capture.Key, Regexp)] = Write(capture.Value);
        }

        return new JsonObject
        {
            ["to_a"] = WriteAll(match.ToArray()),
            ["pre_match"] = Write(match.PreMatch),
            ["post_match"] = Write(match.PostMatch),
            ["named_captures"] = named,
            ["inspect"] = match.Inspect(),
            ["byteoffsets"] = RubyValues.Spans(match, inBytes: true),
        };
    }

    private static JsonObject Describe(Regexp regexp)
    {
        var named = new JsonObject();
        foreach (var group in regexp.NamedCaptures)
        {
            named[RubyValues.GroupName(group.Key, regexp)] = group.Value;
        }

        (object source, object inspection, object text) = typeof(TText) == typeof(string)
            ? (regexp.Source, regexp.Inspect(), regexp.ToString())
            : ((object)regexp.SourceBytes, (object)regexp.InspectBytes(), (object)regexp.ToByteString());
        return new JsonObject
        {
            ["source"] = Write(source),
            ["options"] = (int)regexp.Options,

            // Cases do not record the encoding of an inspection that is all ASCII.
            ["inspect"] = inspection is ByteString { IsAscii: true } ascii ? Encoding.ASCII.GetString([.. ascii.Bytes]) : Write(inspection),
            ["to_s"] = Write(text),
            ["named_captures"] = named,
            ["encoding"] = regexp.Encoding.Name,
            ["fixed_encoding"] = regexp.IsEncodingFixed,
        };
    }

    private List<string> Warnings()
    {
        List<string> warnings = [];
        Compile(testCase["pattern"], testCase["flags"], settings with { WarningHandler = warnings.Add });
        return warnings;
    }

    private JsonObject Members()
    {
        Regexp runs = Build<TText>($"(?:{Regexp.Source})++", settings with { Options = Regexp.Options });
        return RubyValues.Census(
            EitherText.Scan(runs, _allCharactersInForm ??= Read<TText>(RubyValues.AllCharacters)).Select(run => (string)Write(run[0])!));
    }
}
