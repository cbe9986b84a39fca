using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>What a call or an attribute says about a pattern besides its source.</summary>
/// <param name="Options">The options.</param>
/// <param name="Syntax">The dialect.</param>
/// <param name="IsLimited">Whether it sets a timeout or a match limit.</param>
/// <param name="HandlesWarnings">Whether the program listens for Ruby's warnings itself.</param>
/// <param name="HasCallouts">Whether it has a table of callouts, which can hold any name.</param>
internal sealed record PatternSettings(
    RegexpOptions Options, RegexpSyntax Syntax, bool IsLimited = false, bool HandlesWarnings = false, bool HasCallouts = false)
{
    public static PatternSettings Default { get; } = new(RegexpOptions.None, RegexpSyntax.Ruby);
}

/// <summary>A constant pattern as the library's parser reads it: a tree, or the reason why there is none.</summary>
internal sealed class ConstantPattern
{
    // Where each char of the source is in the constant, if the two differ.
    private readonly List<int>? _offsets;

    private ConstantPattern(PatternSettings settings, List<int>? offsets) => (Settings, _offsets) = (settings, offsets);

    public PatternSettings Settings { get; }

    public SyntaxTree? Tree { get; private set; }

    /// <summary>The message that building the regexp would throw, and the part of the source that is at fault.</summary>
    public (string Message, SourceSpan Span)? Fault { get; private set; }

    public static ConstantPattern Of(string source, PatternSettings settings, CancellationToken cancellation) =>
        new ConstantPattern(settings, null).Parse(() => (new(source), settings.Options), cancellation);

    /// <summary>Reads the argument of <c>Regexp.Parse</c>, unless it is a saved form with fields, which no person writes.</summary>
    public static ConstantPattern? OfWritten(string text, CancellationToken cancellation)
    {
        (var written, List<int> offsets) = (new WrittenRegexp(text), []);
        var pattern = new ConstantPattern(PatternSettings.Default, offsets);
        if (written.AsLiteral(offsets) is var (source, flags))
        {
            return pattern.Parse(() => OptionFlags.OfLiteral(source, flags) ?? throw Malformed(), cancellation);
        }

        offsets.AddRange(Enumerable.Range(written.Start, written.Text.Length));
        return written.Text.StartsWith(WrittenRegexp.SavedPrefix, StringComparison.Ordinal)
            ? null
            : pattern.Parse(() => written.IsGroup ? (new(written.Text), RegexpOptions.None) : throw Malformed(), cancellation);

        FormatException Malformed() => new(WrittenRegexp.Malformed(text));
    }

    /// <summary>A pattern that is refused before its source is looked at.</summary>
    public static ConstantPattern Refused(string message) => new(PatternSettings.Default, null) { Fault = (message, default) };

    /// <summary>Where a part of the source is in the constant.</summary>
    public SourceSpan InConstant(SourceSpan span) =>
        _offsets is null || span.Start >= span.End ? span : new(_offsets[span.Start], _offsets[span.End - 1] + 1);

    /// <summary>The character at an error's offset; for an escape, all of it.</summary>
    private static SourceSpan SpanAtOffset(string source, int offset)
    {
        int start = Math.Max(0, Math.Min(offset, source.Length - 1));
        int close = source.AsSpan(start) switch
        {
            ['\\', _, '{', ..] => source.IndexOf('}', start),
            ['\\', 'k' or 'g', '<', ..] => source.IndexOf('>', start),
            _ => -1,
        };
        return new(start, close >= 0 ? close + 1 : Math.Min(source.Length, start + (source.AsSpan(start) is ['\\', ..] ? 2 : 1)));
    }

    private static void CheckCallouts(SyntaxTree tree)
    {
        var arguments = new CalloutArguments(tree);
        foreach (CalloutNode node in tree.Callouts.Where(node => node.Name is not null))
        {
            arguments.Read(node, CalloutArguments.OfBuiltIn(node.Name!) ?? throw arguments.Undefined(node));
        }
    }

    private ConstantPattern Parse(Func<(PatternSource Source, RegexpOptions Options)> read, CancellationToken cancellation)
    {
        try
        {
            (PatternSource source, RegexpOptions options) = read();
            SyntaxTree tree = PatternParser.ParseWithin(
                PatternLimits.DefaultSize, source, options, Settings.Syntax, collectWarnings: true, cancellation);
            if (!Settings.HasCallouts)
            {
                CheckCallouts(tree);
            }

            Tree = tree;
        }
        catch (RegexpSyntaxException error)
        {
            Fault = (error.Message, SpanAtOffset(error.Pattern, error.Offset));
        }
        catch (Exception error) when (error is FormatException or RegexpEncodingException)
        {
            Fault = (error.Message, default);
        }

        return this;
    }
}
