using System.ComponentModel;
using RubyRegex.Api;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Routines;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>
/// For generated code only: all that the build has found out about a pattern, from which a regexp is made without parsing.
/// </summary>
/// <remarks>Assemblies that were built with it must go on loading, so no member may go.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GeneratedRegexpV1
{
    internal readonly string Source;
    internal readonly RegexpOptions Options;
    internal readonly PatternSummary Summary;
    internal readonly GeneratedFlags Flags;
    internal readonly RoutineV1<char> Chars;
    internal readonly RoutineV1<byte> Bytes;

    private readonly Func<RegexpSyntax>? _syntax;

    private GeneratedRegexpV1(
        string source, RegexpOptions options, Func<RegexpSyntax>? syntax, PatternSummary summary, int flags,
        RoutineV1<char> chars, RoutineV1<byte> bytes) =>
        (Source, Options, _syntax, Summary, Flags, Chars, Bytes) = (source, options, syntax, summary, (GeneratedFlags)flags, chars, bytes);

    internal RegexpSyntax Syntax => _syntax?.Invoke() ?? RegexpSyntax.Ruby;

    /// <summary>Makes the regexp. If the code is from another revision of the generator, that is an ordinary one.</summary>
    /// <param name="revision">The generator's.</param>
    /// <param name="source">The pattern.</param>
    /// <param name="options">Its options.</param>
    /// <param name="syntax">Gives its dialect, unless that is Ruby's.</param>
    /// <param name="timeout">Its timeout in milliseconds, or 0 if it has none.</param>
    /// <param name="names">The names of its groups, if it has any.</param>
    /// <param name="groups">The groups of each name.</param>
    /// <param name="groupCount">The groups, with group 0.</param>
    /// <param name="traits">The constructs that it uses.</param>
    /// <param name="habits">How its searches follow each other.</param>
    /// <param name="flags">What else the parser found.</param>
    /// <param name="chars">The routine for UTF-16.</param>
    /// <param name="bytes">The routine for UTF-8.</param>
    public static Regexp Create(
        int revision, string source, RegexpOptions options, Func<RegexpSyntax>? syntax, int timeout, string[]? names, int[][]? groups,
        int groupCount, int traits, int habits, int flags, RoutineV1<char> chars, RoutineV1<byte> bytes)
    {
        var generated = new GeneratedRegexpV1(
            source, options, syntax, new(groupCount, (Traits)traits, (ScanHabits)habits), flags, chars, bytes);
        var all = new GroupName[names?.Length ?? 0];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = new(names![i], groups![i]);
        }

        return new(
            revision == Revision.Current ? new ParsedPattern(generated, all) : new(new(source), options, generated.Syntax, settings: null),
            timeout == 0 ? CallSettings.Plain : CallSettings.Of(timeout));
    }
}
