using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>Each model through the fastest API that .NET's <see cref="Regex"/> has for it.</summary>
internal static class DotNetWork
{
    /// <summary>The options under which .NET reads anchors and letter case as Ruby does.</summary>
    public const RegexOptions LikeRuby = RegexOptions.Multiline | RegexOptions.CultureInvariant;

    public static Func<long> Prepare(Workload workload, RegexOptions engine) => With(Build(workload, engine), workload);

    public static Func<long> With(Regex regex, Workload workload)
    {
        string text = workload.Text;
        string[] lines = workload.SplitLines();
        string replacement = string.Concat(TemplatePiece.Parse(workload.Replacement)
            .Select(piece => piece.Group is { } group ? $"${{{group}}}" : piece.Text.Replace("$", "$$", StringComparison.Ordinal)));
        return workload.Model switch
        {
            Model.Count => () => regex.Count(text.AsSpan()),
            Model.CountCaptures => () => CountCaptures(regex, text),
            Model.Grep => () => CountMatchingLines(regex, lines),
            Model.GrepCaptures => () => CountCaptures(regex, lines),
            Model.Gsub => () => regex.Replace(text, replacement).Length,
            _ => () => regex.Split(text).Length,
        };
    }

    /// <summary>The options that stand for a workload's flags.</summary>
    public static RegexOptions OptionsOf(Workload workload) =>
        workload.Choose(RegexOptions.IgnoreCase, RegexOptions.Singleline, RegexOptions.IgnorePatternWhitespace)
            .Aggregate(LikeRuby | (workload.HasNamedGroups ? RegexOptions.ExplicitCapture : 0), (all, one) => all | one);

    public static string PatternOf(Workload workload) => workload.Dotnet ?? workload.Perl ?? workload.Pattern;

    public static bool CanRead(Workload workload)
    {
        try
        {
            return Build(workload, RegexOptions.None) is not null;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }

    private static Regex Build(Workload workload, RegexOptions engine)
    {
        try
        {
            return new Regex(PatternOf(workload), OptionsOf(workload) | engine);
        }
        catch (RegexParseException error)
        {
            throw new NotSupportedException(error.Message, error);
        }
    }

    private static long CountMatchingLines(Regex regex, string[] lines)
    {
        long count = 0;
        foreach (string line in lines)
        {
            count += regex.IsMatch(line) ? 1 : 0;
        }

        return count;
    }

    private static long CountCaptures(Regex regex, params ReadOnlySpan<string> subjects)
    {
        long count = 0;
        foreach (string subject in subjects)
        {
            for (Match match = regex.Match(subject); match.Success; match = match.NextMatch())
            {
                GroupCollection groups = match.Groups;
                for (int group = 0; group < groups.Count; group++)
                {
                    count += groups[group].Success ? 1 : 0;
                }
            }
        }

        return count;
    }
}
