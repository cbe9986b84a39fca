using RubyRegex.Engine;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Analyzers;

/// <summary>A pattern as the engine would compile it for a plain search with groups, in UTF-16 and in UTF-8.</summary>
internal sealed record MatcherPrograms(SyntaxTree Tree, PatternSummary Summary, Program Chars, Program Bytes)
{
    // A pattern that gets a matcher can never be refused for its size, since a refusal must not depend on whether the engine is needed.
    private const long SizeLimit = PatternLimits.DefaultSize / 8;

    /// <summary>Gives <see langword="null"/> for a pattern that is left to the ordinary engine.</summary>
    public static MatcherPrograms? Of(SyntaxTree tree, CancellationToken cancellation)
    {
        try
        {
            return ServesAllUnicode(tree) && !AsksMoreThanMatches(tree)
                ? new BuildMeter(SizeLimit, cancellation).Run(() => Compile(tree))
                : null;
        }
        catch (Exception error) when (error is BuildTooLargeException or RegexpSyntaxException or RegexpEncodingException)
        {
            // As in Ruby, a few patterns are valid only for text that is all ASCII.
            return null;
        }
    }

    private static bool ServesAllUnicode(SyntaxTree tree) =>
        tree.IsEncodingFixed ? tree.Encoding == RubyEncoding.Utf8 : tree.Encoding == RubyEncoding.UsAscii && !tree.HasCaselessUnicodeClass;

    private static bool AsksMoreThanMatches(SyntaxTree tree) =>
        tree is not { HistoryGroups: [], Callouts: [], HasMarks: false, MatchLimit: long.MaxValue, StackLimit: long.MaxValue };

    private static MatcherPrograms? Compile(SyntaxTree tree)
    {
        IrPattern pattern = OutliningPass.Outline(Lowerer.Lower(PatternParser.Retarget(tree, RubyEncoding.Utf8), RubyEncoding.Utf8));
        var summary = PatternSummary.Of(pattern);
        if ((summary.Habits & ScanHabits.Unusual) != 0)
        {
            return null;
        }

        var variant =
            new Variant(Captures: true, (summary.Habits & ScanHabits.Retries) != 0 ? SearchOptions.NotEmptyAtStart : SearchOptions.None);
        EngineSwitches switches = Pipeline.Restrict(pattern, EngineSwitches.None);
        pattern = Pipeline.ForBacktracking(variant.Of(pattern, switches), switches);
        return For(new TextFormat<char, Utf16Codec>(default)) is { } chars && For(new TextFormat<byte, Utf8Codec>(default)) is { } bytes
            ? new(tree, summary, chars, bytes)
            : null;

        Program? For(TextFormat format) =>
            Compiler.Compile(pattern, format, switches, memoized: false) is var program && RoutineBuilder.CanBuild(program)
                ? program
                : null;
    }
}
