using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Cli;

/// <summary>What a pattern looks for that the way of reading files keeps from it, so that it would find nothing and not say why.</summary>
/// <param name="Missing">A character that it spells and that the encoding given for the files lacks.</param>
/// <param name="CarriageReturn">Whether it needs one, which at the end of a line it does not see.</param>
/// <param name="ByteOrderMark">Whether it needs U+FEFF, which at the start of a file it does not see.</param>
internal sealed record PatternNeeds(int? Missing, bool CarriageReturn, bool ByteOrderMark)
{
    private const int Replacement = 0xFFFD, Mark = 0xFEFF;
    private const string AcrossLines = "each line is searched without its end; add -U (--across-lines)";

    public static PatternNeeds None { get; } = new(null, false, false);

    /// <summary>Also warns of a pattern that some files can match, but not by a line feed as it seems to expect.</summary>
    /// <param name="regexp">The pattern.</param>
    /// <param name="reading">How files are read.</param>
    /// <param name="isExact">Whether a match can do without none of the pattern's characters.</param>
    /// <param name="name">What to call the pattern, if it is one of a list.</param>
    /// <exception cref="UsageException">No line can match.</exception>
    public static PatternNeeds Of(Regexp regexp, ReadingSettings reading, bool isExact = true, string? name = null)
    {
        IrPattern pattern = regexp.Pattern.MainProgram().Pattern;
        if (!reading.IsAcrossLines)
        {
            CheckLineFeeds(regexp, pattern, isExact, name is null ? "" : $"{name}: ");
        }

        // PCRE's (*CRLF) knows no line end without one.
        bool needsCarriageReturn = RequiredCharacters.Of(pattern, '\r') != Requirement.None
            || (reading.IsAcrossLines && regexp.Tree.Syntax.Newline is NewlineConvention.Cr or NewlineConvention.CrLf);
        return new(
            reading.Format.IsDirect ? null : FirstMissing(regexp.Tree, reading.Format),
            needsCarriageReturn,
            RequiredCharacters.Of(pattern, Mark) != Requirement.None);
    }

    /// <summary>What either of two patterns needs.</summary>
    public PatternNeeds With(PatternNeeds other) =>
        new(Missing ?? other.Missing, CarriageReturn || other.CarriageReturn, ByteOrderMark || other.ByteOrderMark);

    private static void CheckLineFeeds(Regexp regexp, IrPattern pattern, bool isExact, string place)
    {
        CodePointSet lineBreaks = CodePointSet.Range('\n', '\r').Union(CodePointSet.Of(0x85)).Union(CodePointSet.Range(0x2028, 0x2029));
        if (RequiredCharacters.Of(pattern, '\n', lineBreaks) == Requirement.None)
        {
            if (regexp.Options.HasFlag(RegexpOptions.Multiline) && TreeFacts.Subtree(regexp.Tree.Root).OfType<AnyCharacterNode>().Any())
            {
                Messages.Write($"{place}-m lets the dot match a line end, but {AcrossLines}");
            }

            return;
        }

        // A verb can end a match before the line feed.
        bool isHopeless = isExact && !pattern.Has(Traits.Verb) && RequiredCharacters.Of(pattern, '\n') == Requirement.Always;
        Messages.Write(isHopeless
            ? throw new UsageException($"the pattern needs a line feed, but {AcrossLines}")
            : $"{place}part of the pattern looks for a line end, but {AcrossLines}");
    }

    private static int? FirstMissing(SyntaxTree tree, FileEncoding format)
    {
        HashSet<int> held = [Replacement];
        bool ignoresCase = false;
        foreach (SyntaxNode node in TreeFacts.Subtree(tree.Root))
        {
            // A class comes just before its members.
            ignoresCase = node switch { LiteralNode run => run.IgnoreCase, CharacterClassNode set => set.IgnoreCase, _ => ignoresCase };
            int[] lacking = node switch
            {
                LiteralNode run => run.Codes,
                CharacterRangeNode range when !format.HoldsAny(range.First, range.Last) => [range.First],
                _ => [],
            };
            foreach (int code in lacking.Where(code => System.Text.Rune.IsValid(code) && !held.Contains(code)))
            {
                CodePointSet spellings = ignoresCase ? RubyEncoding.Utf8.CaseFolding.Equivalents(code) : CodePointSet.Of(code);
                if (!spellings.Members().Any(spelling => format.HoldsAny(spelling, spelling)))
                {
                    return code;
                }

                held.Add(code);
            }
        }

        return null;
    }
}
