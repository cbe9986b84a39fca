using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary>Each model through this engine's public API.</summary>
internal static class RubyRegexWork
{
    public static Func<long> OnUtf16(Workload workload, RegexpSettings settings) =>
        With(new Regexp(workload.Pattern, settings with { Options = settings.Options | workload.Options }), workload);

    public static Func<long> With(Regexp regexp, Workload workload)
    {
        string text = workload.Text;
        string[] lines = workload.SplitLines();
        return workload.Model switch
        {
            Model.Count => () => regexp.Count(text.AsSpan()),
            Model.CountCaptures => () => CountCaptures(regexp, text),
            Model.Grep => () => CountMatchingLines(regexp, lines),
            Model.GrepCaptures => () => CountCaptures(regexp, lines),
            Model.Gsub => () => regexp.Gsub(text, workload.Replacement).Length,
            _ => () => regexp.Split(text, -1).Length,
        };
    }

    /// <summary>Under the options that PCRE2 itself is given.</summary>
    public static Func<long> InPcreDialect(Workload workload) => OnUtf16(
        workload with { Pattern = workload.Perl ?? workload.Pattern },
        new RegexpSettings
        {
            Syntax = RegexpSyntax.Pcre,
            Options = RegexpOptions.NegateSingleline | RegexpOptions.UnicodeProperties
                | (workload.HasNamedGroups ? RegexpOptions.DontCaptureGroup : 0),
        });

    public static Func<long> OnUtf8(Workload workload)
    {
        var regexp = new Regexp(workload.Pattern, workload.Options);
        ByteString text = new(workload.Text), replacement = new(workload.Replacement);
        byte[] bytes = text.Bytes.ToArray();
        var groups = new MatchRange[regexp.GroupCount + 1];
        byte[][] lines = [.. workload.SplitLines().Select(Encoding.UTF8.GetBytes)];
        return workload.Model switch
        {
            Model.Count => () => regexp.Count(text.Bytes),
            Model.CountCaptures => () => CountCaptures(regexp, groups, bytes),
            Model.Grep => () => CountMatchingLines(regexp, lines),
            Model.GrepCaptures => () => CountCaptures(regexp, groups, lines),
            Model.Gsub => () => Encoding.UTF8.GetCharCount(regexp.Gsub(text, replacement).Bytes),
            _ => () => regexp.Split(text, -1).Length,
        };
    }

    private static long CountMatchingLines(Regexp regexp, string[] lines)
    {
        long count = 0;
        foreach (string line in lines)
        {
            count += regexp.IsMatch(line) ? 1 : 0;
        }

        return count;
    }

    private static long CountMatchingLines(Regexp regexp, byte[][] lines)
    {
        long count = 0;
        foreach (byte[] line in lines)
        {
            count += regexp.IsMatch(line.AsSpan()) ? 1 : 0;
        }

        return count;
    }

    private static long CountCaptures(Regexp regexp, params ReadOnlySpan<string> subjects)
    {
        long count = 0;
        foreach (string subject in subjects)
        {
            foreach (MatchData match in regexp.Matches(subject))
            {
                for (int group = 0; group < match.Size; group++)
                {
                    count += match.Group(group).Success ? 1 : 0;
                }
            }
        }

        return count;
    }

    /// <summary>Into a buffer of places, as the native libraries do it.</summary>
    private static long CountCaptures(Regexp regexp, MatchRange[] groups, params ReadOnlySpan<byte[]> subjects)
    {
        long count = 0;
        foreach (byte[] subject in subjects)
        {
            for (int start = 0; start <= subject.Length && regexp.TrySearch(subject, start, groups);)
            {
                foreach (MatchRange group in groups)
                {
                    count += group.Index >= 0 ? 1 : 0;
                }

                start = groups[0].Length > 0 ? groups[0].End : groups[0].End + 1;
            }
        }

        return count;
    }
}
