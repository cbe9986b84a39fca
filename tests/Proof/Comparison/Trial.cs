using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>A pattern, and subjects that one regexp searches in turn, so that what a search leaves behind is tested too.</summary>
internal sealed record Trial(string Pattern, RegexpSyntax Syntax, string[] Subjects)
{
    public static Trial Of(Random random, Language language, Fragment pattern, int count, Func<SubjectGenerator, string> subject)
    {
        var subjects = new SubjectGenerator(random, pattern);
        (RegexpSyntax syntax, string settings) = language switch
        {
            Language.Pcre => (RegexpSyntax.Pcre, random.Pick("", "", "(?m)", "(?m)", "(*UCP)", "(*ANYCRLF)(?m)", "(*NOTEMPTY_ATSTART)")),
            _ => (language == Language.Oniguruma ? RegexpSyntax.Oniguruma : RegexpSyntax.Ruby, ""),
        };
        return new(settings + pattern.Source, syntax, [.. Enumerable.Range(0, count).Select(_ => subject(subjects))]);
    }

    /// <summary>The regexp, or null for a pattern that is not valid on Unicode text.</summary>
    public Regexp? Build()
    {
        try
        {
            var regexp = new Regexp(Pattern, new RegexpSettings { Syntax = Syntax });
            regexp.Pattern.ProgramFor(RubyEncoding.Utf8, isAscii: false);
            return regexp;
        }
        catch (RegexpSyntaxException)
        {
            return null;
        }
    }

    public IEnumerable<Trial> Shrink()
    {
        IEnumerable<Trial> otherSubjects = Subjects.Length > 1
            ? Subjects.Select(subject => this with { Subjects = [subject] })
            : Texts.Shorten(Subjects[0]).Select(subject => this with { Subjects = [subject] });
        return otherSubjects.Concat(Texts.Shorten(Pattern).Select(pattern => this with { Pattern = pattern }));
    }

    public override string ToString() => $"{Texts.Show(Pattern)} ({Syntax}) on {string.Join(", ", Subjects.Select(Texts.Show))}";
}
