using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Searching;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex;

/// <summary>What holds for every match of a regexp. Lengths count characters, and are safe bounds that need not be reached.</summary>
public sealed class RegexpFacts
{
    internal RegexpFacts(Regexp regexp)
    {
        using BuildScope scope = regexp.BeginBuilding();
        CompiledPattern program = regexp.Pattern.MainProgram();
        PatternFacts facts = program.Facts();
        GroupCount = regexp.GroupCount;
        MinLength = facts.MinLength;
        MaxLength = facts.MaxLength == Node.Unbounded ? null : facts.MaxLength;
        MaxLookBehind = facts.MaxLookBehind == Node.Unbounded ? null : facts.MaxLookBehind;
        RequiredLiteral = facts.RequiredLiteral.Length == 0 ? null : Spell(facts.RequiredLiteral, program.Pattern.Encoding);
        HistoryGroups = [.. program.Pattern.HistoryGroups];
        CalloutTags = Array.ConvertAll(regexp.Pattern.Callouts ?? [], static callout => callout.Node.Tag);
        FirstCharacters = facts.First is { } first ? RangesOf(first, program.Pattern.Encoding) : null;

        SyntaxTree tree = regexp.Tree;
        HighestBackReference = TreeFacts.GroupsRead(tree).DefaultIfEmpty().Max();
        NamesCrOrLf = TreeFacts.NamesCrOrLf(tree.Root);
    }

    /// <inheritdoc cref="Regexp.GroupCount"/>
    public int GroupCount { get; }

    /// <summary>No match is shorter than this.</summary>
    public int MinLength { get; }

    /// <summary>No match is longer than this; <see langword="null"/> when there is no bound.</summary>
    public int? MaxLength { get; }

    /// <summary>
    /// How far before its start an attempt can look, with the one character that <c>\b</c>, <c>^</c> and <c>\A</c> need;
    /// <see langword="null"/> when there is no bound.
    /// </summary>
    public int? MaxLookBehind { get; }

    /// <summary>Text without which a subject cannot match, if any is known. It is spelt as <see cref="Regexp.Source"/> is.</summary>
    public string? RequiredLiteral { get; }

    /// <summary>The numbers of the groups written <c>(?@…)</c>.</summary>
    public IReadOnlyList<int> HistoryGroups { get; }

    /// <summary>The tag of each callout, in order; <see langword="null"/> for one that has none.</summary>
    public IReadOnlyList<string?> CalloutTags { get; }

    /// <summary>
    /// Ascending ranges of character codes, both ends included, that hold every character that a match can begin with;
    /// <see langword="null"/> when a match may be empty.
    /// </summary>
    public IReadOnlyList<(int First, int Last)>? FirstCharacters { get; }

    /// <summary>The highest group that a back-reference or a condition reads; 0 when there is none.</summary>
    public int HighestBackReference { get; }

    /// <summary>Whether the pattern has a carriage return or a line feed as a character or as an end of a range.</summary>
    public bool NamesCrOrLf { get; }

    private static (int First, int Last)[] RangesOf(CodePointSet set, RubyEncoding encoding)
    {
        int highest = encoding.IsUnicode ? CodePoint.MaxUnicode : (int)Math.Min(1L << (8 * encoding.MaxWidth), CodePoint.Invalid) - 1;
        set = set.Intersect(CodePointSet.Range(0, highest));
        return [.. Enumerable.Range(0, set.RangeCount).Select(set.RangeAt)];
    }

    private static string Spell(int[] codes, RubyEncoding encoding)
    {
        byte[] bytes = new byte[codes.Length * encoding.MaxWidth];
        int length = 0;
        foreach (int code in codes)
        {
            length += encoding.Write(code, bytes.AsSpan(length));
        }

        return new PatternSource(bytes.AsMemory(0, length), encoding).ToString();
    }
}
