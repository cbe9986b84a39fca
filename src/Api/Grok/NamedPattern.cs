using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>A pattern of a <c>PatternDictionary</c>, cut into pieces at its references.</summary>
/// <remarks>
/// The parser decides what is a reference. Each candidate is swapped for a group or a dot, padded to the same length, and those
/// that come out of the parse as such are real: the rest stood in a class or a comment.
/// </remarks>
internal sealed class NamedPattern
{
    public const int BytesPerChar = 2 * sizeof(char);

    private readonly RegexpOptions _options;
    private readonly RegexpSyntax _syntax;
    private readonly string _opening;
    private readonly int _line;
    private Cutting? _cutting;

    /// <param name="source">The pattern.</param>
    /// <param name="options">Its flags.</param>
    /// <param name="syntax">Its dialect.</param>
    /// <param name="opening">Opens the group in which it goes inside other patterns; empty for the outermost one.</param>
    /// <param name="line">The line of a file that it came from, or 0.</param>
    private NamedPattern(string source, RegexpOptions options, RegexpSyntax syntax, string opening, int line) =>
        (Source, _options, _syntax, _opening, _line) = (source, options, syntax, opening, line);

    public string Source { get; }

    public bool IsFromFile => _line > 0;

    /// <summary>Every piece but the last is followed by a reference.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public List<Piece> Pieces => CutWithin(PatternLimits.DefaultSize).Pieces;

    /// <summary>What to tell a user of this entry, if anything.</summary>
    public string? Warning =>
        IsFromFile && PatternFile.EndsInBareBlank(Source) ? Describe("pattern ends in a blank, which must match") : null;

    /// <summary>The pattern that is being compiled.</summary>
    public static NamedPattern Outermost(string source, RegexpOptions options, RegexpSyntax syntax) => new(source, options, syntax, "", 0);

    /// <summary>An entry that has flags of its own.</summary>
    public static NamedPattern WithFlags(string source, RegexpOptions options) =>
        new(source, options, RegexpSyntax.Ruby, $"(?{SourceRenderer.Flags(options)}-{SourceRenderer.Flags(~options)}:", 0);

    /// <summary>An entry as Logstash has them: <c>i</c> and <c>m</c> reach it from the pattern around it.</summary>
    public static NamedPattern Inheriting(string source, int line) => new(source, RegexpOptions.None, RegexpSyntax.Ruby, "(?-x:", line);

    /// <summary>
    /// The pieces, which are found once. Whether they fit a size limit does not depend on the limit that they were found under.
    /// </summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid, or too large.</exception>
    public Cutting CutWithin(long bytes)
    {
        try
        {
            // Cutting copies the source several times before the parser has charged for anything.
            var meter = new BuildMeter(bytes);
            _cutting ??= BytesPerChar * (long)Source.Length <= bytes ? new(meter.Run(Cut), meter.Bytes) : throw TooLarge();
            return Math.Max(_cutting.Bytes, BytesPerChar * (long)Source.Length) <= bytes ? _cutting : throw TooLarge();
        }
        catch (BuildTooLargeException)
        {
            throw TooLarge();
        }
    }

    public RegexpSyntaxException TooLarge() => Error(RegexpErrorKind.TooComplex, "pattern is too large once its names are expanded", 0);

    public RegexpSyntaxException Error(RegexpErrorKind kind, string reason, int offset) =>
        new(Describe(reason), kind, reason, Source, offset);

    /// <summary>The error for a <c>%{</c> that begins no reference.</summary>
    public RegexpSyntaxException Malformed(int offset) => Error(
        RegexpErrorKind.InvalidReference,
        $@"malformed reference {PatternReference.TextAt(Source, offset)} (write %{{NAME:field:type}}, or %\{{ for the text)",
        offset);

    /// <summary>Every node, in the order of the source.</summary>
    private static IEnumerable<SyntaxNode> Nodes(SyntaxNode root)
    {
        var pending = new Stack<SyntaxNode>([root]);
        while (pending.Count > 0)
        {
            SyntaxNode node = pending.Pop();
            yield return node;
            foreach (SyntaxNode child in node.Children.Reverse())
            {
                pending.Push(child);
            }
        }
    }

    private string Describe(string reason) =>
        $"{(IsFromFile ? $"line {_line}: " : "")}{reason}: {SourceRenderer.ForMessage(new(Source), _options)}";

    private List<Piece> Cut()
    {
        bool isNested = _opening.Length > 0;
        var candidates = PatternReference.Candidates(Source).ToDictionary(static each => each.Offset);
        string masked = Mask(candidates.Values);
        var pieces = new List<Piece>();
        var text = new StringBuilder(_opening);
        int copied = 0;
        foreach (SyntaxNode node in Nodes(Parse(masked).Root))
        {
            int start = node.Span.Start;
            if (node is AnyCharacterNode or CaptureGroupNode && candidates.TryGetValue(start, out PatternReference? reference))
            {
                text.Append(Source, copied, start - copied)
                    .Append(reference.Group is { } group ? FieldType.Opening(group, reference.Type) : "");
                pieces.Add(new(text.ToString(), reference, Define(reference)));
                text.Clear().Append(reference.Group is null ? "" : ")");
                copied = start + reference.Length;
            }
            else if (isNested && node is CaptureGroupNode { Name: null })
            {
                text.Append(Source, copied, start - copied).Append("(?:");
                copied = start + 1;
            }
            else if (isNested && node is ReferenceNode { Target.Name: null })
            {
                throw Error(RegexpErrorKind.InvalidReference, "numbered backref/call is not allowed in a named pattern. (use name)", start);
            }
        }

        text.Append(Source, copied, Source.Length - copied);
        pieces.Add(new(text.Append(!isNested ? "" : EndsInComment(masked) ? "\n)" : ")").ToString(), null, null));
        return pieces;
    }

    private NamedPattern? Define(PatternReference reference) => reference.Definition is { } source ? Inheriting(source, _line) : null;

    private string Mask(IEnumerable<PatternReference> candidates)
    {
        char[] text = Source.ToCharArray();
        bool mayBeInComment = false;
        int read = 0;
        foreach (PatternReference candidate in candidates)
        {
            // A field must be a group, for references to it by name. But a group's parenthesis would end a comment in (?#…).
            ReadOnlySpan<char> before = Source.AsSpan(read, candidate.Offset - read);
            int closed = before.LastIndexOf(')');
            mayBeInComment = (mayBeInComment && closed < 0) || before.Slice(closed + 1).IndexOf("(?#".AsSpan()) >= 0;
            string group = candidate.Group is null || mayBeInComment ? "" : $"(?<{candidate.Group}>)";
            string mask = group.Length > 0 && group.Length <= candidate.Length ? group : ".";
            mask.PadRight(candidate.Length, '_').CopyTo(0, text, candidate.Offset, candidate.Length);
            read = candidate.Offset + candidate.Length;
        }

        return new(text);
    }

    private SyntaxTree Parse(string masked)
    {
        try
        {
            return PatternParser.Parse(new(masked), _options, _syntax);
        }
        catch (RegexpSyntaxException exception)
        {
            throw Error(exception.Kind, exception.Reason, exception.Offset);
        }
    }

    private bool EndsInComment(string masked) =>
        masked.LastIndexOf('#') > masked.LastIndexOf('\n') &&
            !PatternParser.Accepts(() => PatternParser.Parse(new($"(?:{masked})"), _options, _syntax));

    /// <summary>The pieces, and the bytes that finding them took.</summary>
    public sealed record Cutting(List<Piece> Pieces, long Bytes);

    /// <summary>Text to copy, then the reference that follows it, and the entry which that defines.</summary>
    public sealed record Piece(string Text, PatternReference? Reference, NamedPattern? Definition);
}
