using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Searching;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>What holds for every match of a regexp. Lengths count characters, and are safe bounds that need not be reached.</summary>
public sealed class RegexpFacts
{
    internal RegexpFacts(Regexp regexp)
    {
        Deadline deadline = regexp.Limits.Deadline;
        CompiledPattern program = regexp.Pattern.MainProgram(in deadline);
        PatternFacts facts = program.Facts(in deadline);
        GroupCount = regexp.GroupCount;
        MinLength = facts.MinLength;
        MaxLength = facts.MaxLength == Node.Unbounded ? null : facts.MaxLength;
        MaxLookBehind = facts.MaxLookBehind == Node.Unbounded ? null : facts.MaxLookBehind;
        RequiredLiteral = facts.RequiredLiteral.Length == 0 ? null : Spell(facts.RequiredLiteral, program.Pattern.Encoding);
        HistoryGroups = [.. program.Pattern.HistoryGroups];
        CalloutTags = Array.ConvertAll(regexp.Pattern.Callouts ?? [], static callout => callout.Node.Tag);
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
