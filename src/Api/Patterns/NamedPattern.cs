using System.Text;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>A pattern of a <see cref="PatternDictionary"/>, cut into pieces at its references.</summary>
/// <remarks>
/// The parser decides what is a reference. Each <c>%{…}</c> is swapped for a group of the same length, and those that come out of
/// the parse as groups are real: the rest stood in a class or a comment.
/// </remarks>
internal sealed class NamedPattern
{
    private readonly RegexpOptions _options;

    /// <param name="source">The pattern.</param>
    /// <param name="options">Its flags.</param>
    /// <param name="syntax">Its dialect.</param>
    /// <param name="isNested">Whether it is to go inside other patterns.</param>
    public NamedPattern(string source, RegexpOptions options, RegexpSyntax syntax, bool isNested)
    {
        Source = source;
        _options = options;
        Dictionary<int, Reference> candidates = FindCandidates(source);
        var text = new StringBuilder(isNested ? $"(?{SourceRenderer.Flags(options)}-{SourceRenderer.Flags(~options)}:" : "");
        int copied = 0;
        foreach (SyntaxNode node in Nodes(Parse(candidates, syntax).Root))
        {
            int start = node.Span.Start;
            if (node is PassiveGroupNode or CaptureGroupNode && candidates.TryGetValue(start, out Reference? reference))
            {
                text.Append(source, copied, start - copied).Append(reference.Group is null ? "" : $"(?<{reference.Group}>");
                Pieces.Add(new(text.ToString(), reference.Name, start));
                text.Clear().Append(reference.Group is null ? "" : ")");
                copied = start + reference.Length;
            }
            else if (isNested && node is CaptureGroupNode { Name: null })
            {
                text.Append(source, copied, start - copied).Append("(?:");
                copied = start + 1;
            }
            else if (isNested && node is ReferenceNode { Target.Name: null })
            {
                throw Error(RegexpErrorKind.InvalidReference, "numbered backref/call is not allowed in a named pattern. (use name)", start);
            }
        }

        text.Append(source, copied, source.Length - copied);
        Pieces.Add(new(text.Append(!isNested ? "" : EndsInComment() ? "\n)" : ")").ToString(), null, 0));

        bool EndsInComment() => source.LastIndexOf('#') > source.LastIndexOf('\n') && !IsValid($"(?:{Substitute(candidates)})", syntax);
    }

    public string Source { get; }

    /// <summary>Every piece but the last is followed by a reference.</summary>
    public List<Piece> Pieces { get; } = [];

    public static bool IsName(string text) => text.Length > 0 && NameLength(text, 0) == text.Length;

    public RegexpSyntaxException Error(RegexpErrorKind kind, string reason, int offset) =>
        new($"{reason}: {SourceRenderer.ForMessage(new(Source), _options)}", kind, reason, Source, offset);

    private static int NameLength(string text, int start)
    {
        int end = start;
        while (end < text.Length &&
            (text[end] is '_' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') || (end > start && text[end] is >= '0' and <= '9')))
        {
            end++;
        }

        return end - start;
    }

    private static Dictionary<int, Reference> FindCandidates(string source)
    {
        var candidates = new Dictionary<int, Reference>();
        for (int i = 0; i < source.Length; i += source[i] == '\\' ? 2 : 1)
        {
            if (source.AsSpan(i) is ['%', '{', ..] && NameLength(source, i + 2) is > 0 and int nameLength)
            {
                int end = i + 2 + nameLength;
                int groupLength = source.AsSpan(end) is [':', ..] ? NameLength(source, end + 1) : 0;
                string? group = groupLength > 0 ? source.Substring(end + 1, groupLength) : null;
                end += groupLength > 0 ? groupLength + 1 : 0;
                if (source.AsSpan(end) is ['}', ..])
                {
                    candidates.Add(i, new(source.Substring(i + 2, nameLength), group, end + 1 - i));
                }
            }
        }

        return candidates;
    }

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

    private string Substitute(Dictionary<int, Reference> candidates)
    {
        char[] text = Source.ToCharArray();
        foreach (KeyValuePair<int, Reference> candidate in candidates)
        {
            (_, string? group, int length) = candidate.Value;
            ((group is null ? "(?:" : $"(?<{group}>").PadRight(length - 1, '_') + ")").CopyTo(0, text, candidate.Key, length);
        }

        return new(text);
    }

    private SyntaxTree Parse(Dictionary<int, Reference> candidates, RegexpSyntax syntax)
    {
        try
        {
            return PatternParser.Parse(new(Substitute(candidates)), _options, syntax);
        }
        catch (RegexpSyntaxException exception)
        {
            throw Error(exception.Kind, exception.Reason, exception.Offset);
        }
    }

    private bool IsValid(string source, RegexpSyntax syntax) => RegexpText.IsValid(new(source), _options, syntax);

    /// <summary>Text to copy, then the name of the entry that follows it and where that name was written.</summary>
    public sealed record Piece(string Text, string? Name, int Offset);

    private sealed record Reference(string Name, string? Group, int Length);
}
