using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Notices the overlaps between a class's members that Ruby warns of, in time close to linear in their ranges.</summary>
/// <remarks>Ruby keeps the characters of one byte apart from the long ones, and has a different test for each.</remarks>
internal sealed class DuplicateFinder(RubyEncoding encoding)
{
    // A nested class is evaluated again at each level around it, so a long one is left out to keep the work linear.
    private const int MaxNestedLength = 256;

    private readonly Func<SyntaxNode, CodePointSet?>? _substitute = ClassMembers.RubySubstitute(encoding);
    private readonly CodePointSet _oneByte = ClassMembers.OneByte(encoding);

    // Unions of the long ranges so far, each with more than twice the ranges of the next, so that there are few.
    private readonly List<CodePointSet> _unions = [];
    private CodePointSet _seenOneByte = CodePointSet.Empty;

    /// <summary>Adds a member, and gives whether Ruby would call it a duplicate.</summary>
    public bool AddAndCheck(SyntaxNode member)
    {
        if (member is CharacterClassNode && member.Span.End - member.Span.Start > MaxNestedLength)
        {
            return false;
        }

        // Ruby merges these members whole, and then notices an overlap only among long characters.
        bool isMergedWhole = member is CharacterClassNode ||
            (encoding.IsUnicode && member is CharacterTypeNode { IsAsciiOnly: true } or PosixBracketNode { IsAsciiOnly: true });
        CodePointSet oneByte = ClassMembers.Of(member, encoding, _substitute).Intersect(_oneByte);
        bool isDuplicate = !isMergedWhole && oneByte.Overlaps(_seenOneByte);
        _seenOneByte = _seenOneByte.Union(oneByte);
        bool isLongDuplicate = encoding.MaxWidth > 1 && AddLong(LongRangesOf(member), isMergedWhole);

        // A negated class with no long ranges of its own brings in all of them, unchecked.
        return isDuplicate ||
            (isLongDuplicate && !(member is CharacterClassNode { IsNegated: true } negated && LongRangesIn(negated).RangeCount == 0));
    }

    /// <summary>Whether Ruby notices an overlap as it adds ranges of long characters to a set.</summary>
    /// <remarks>
    /// It looks only at the first range that the new one touches. It misses the overlap if that range ends just before the new one, as
    /// in <c>[а-вдг-е]</c>, or starts inside it and goes on beyond it, as in <c>[п-яа-р]</c>.
    /// </remarks>
    private static bool IsNoticed(CodePointSet added, CodePointSet present)
    {
        for (int i = 0, touched = 0; i < added.RangeCount; i++)
        {
            (int first, int last) = added.RangeAt(i);
            while (touched < present.RangeCount && present.RangeAt(touched).Last < first - 1)
            {
                touched++;
            }

            if (touched < present.RangeCount && present.RangeAt(touched) is var (start, end) &&
                first <= end && (start <= first || end <= last))
            {
                return true;
            }
        }

        return false;
    }

    /// <remarks>A range from a character of one byte to a long one is kept whole among the long ranges, until a negation.</remarks>
    private CodePointSet LongRangesOf(SyntaxNode member) => member switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(LongRangesOf, member),
        CharacterRangeNode range when !_oneByte.Contains(range.Last) => CodePointSet.Range(range.First, range.Last),
        CharacterClassNode { IsNegated: false } inner => LongRangesIn(inner),
        CharacterTypeNode { IsNegated: true } or PosixBracketNode { IsNegated: true } or PropertyNode { IsNegated: true }
            when encoding.IsUnicode => WithoutFirstGap(ClassMembers.Of(member, encoding)),
        IntersectionNode intersection =>
            intersection.Operands.Aggregate(CodePointSet.All, (common, each) => common.Intersect(LongRangesOf(each))),
        _ => ClassMembers.Of(member, encoding, _substitute).Except(_oneByte),
    };

    private CodePointSet LongRangesIn(CharacterClassNode inner) =>
        inner.Members.Aggregate(CodePointSet.Empty, (union, each) => union.Union(LongRangesOf(each)));

    /// <summary>The long ranges of a negated set are all its gaps but the first, so those of <c>\D</c> start at <c>:</c>.</summary>
    private CodePointSet WithoutFirstGap(CodePointSet gaps) =>
        gaps.Contains(0) ? gaps.Except(CodePointSet.Range(0, gaps.RangeAt(0).Last).Intersect(_oneByte)) : gaps;

    private bool AddLong(CodePointSet set, bool isMergedWhole)
    {
        bool isDuplicate = false;
        if (_unions.Exists(set.Overlaps))
        {
            // A merge adds the earlier members to the new one.
            CodePointSet earlier = EarlierAround(set);
            isDuplicate = isMergedWhole ? IsNoticed(earlier, set) : IsNoticed(set, earlier);
        }

        for (int last = _unions.Count - 1; last >= 0 && _unions[last].RangeCount <= 2 * set.RangeCount; last--)
        {
            set = set.Union(_unions[last]);
            _unions.RemoveAt(last);
        }

        _unions.Add(set);
        return isDuplicate;
    }

    /// <summary>The earlier long ranges, cut off far enough from a set that the cuts do not touch it.</summary>
    private CodePointSet EarlierAround(CodePointSet set)
    {
        const int Margin = 2;
        int first = Math.Max(set.RangeAt(0).First, Margin) - Margin;
        int last = Math.Min(set.RangeAt(set.RangeCount - 1).Last, CodePoint.Invalid - Margin) + Margin;
        var around = CodePointSet.Range(first, last);
        return _unions.Aggregate(CodePointSet.Empty, (earlier, union) => earlier.Union(union.Intersect(around)));
    }
}
