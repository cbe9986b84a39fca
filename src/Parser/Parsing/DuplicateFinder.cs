using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Notices the overlaps between a class's members that Ruby warns of, in time close to linear in their ranges.</summary>
internal sealed class DuplicateFinder(RubyEncoding encoding)
{
    // A nested class is evaluated again at each level around it, so a long one is left out to keep the work linear.
    private const int MaxNestedLength = 256;

    // Unions of the members so far, each with more than twice the ranges of the next, so that there are few.
    private readonly List<CodePointSet> _unions = [];

    /// <summary>Adds a member, and gives whether Ruby would call it a duplicate.</summary>
    public bool AddAndCheck(SyntaxNode member)
    {
        if (member is CharacterClassNode && member.Span.End - member.Span.Start > MaxNestedLength)
        {
            return false;
        }

        CodePointSet set = ClassMembers.Of(member, encoding);

        // Ruby merges these members whole, and then notices an overlap only among characters of several bytes.
        bool isMergedWhole = member is CharacterClassNode ||
            (encoding.IsUnicode && member is CharacterTypeNode { IsAsciiOnly: true } or PosixBracketNode { IsAsciiOnly: true });
        CodePointSet watched = !isMergedWhole ? set : encoding.MaxWidth == 1 ? CodePointSet.Empty : set.Except(CodePointSet.Ascii);
        bool isDuplicate = _unions.Exists(watched.Overlaps) && IsNoticed(watched);
        for (int last = _unions.Count - 1; last >= 0 && _unions[last].RangeCount <= 2 * set.RangeCount; last--)
        {
            set = set.Union(_unions[last]);
            _unions.RemoveAt(last);
        }

        _unions.Add(set);
        return isDuplicate;
    }

    /// <summary>Ruby misses a range of long characters that only reaches into the start of an earlier one, as in <c>[п-яа-р]</c>.</summary>
    private bool IsNoticed(CodePointSet set)
    {
        for (int i = 0; i < set.RangeCount; i++)
        {
            (int first, int last) = set.RangeAt(i);
            bool isMissed = first >= CodePoint.AsciiLimit && encoding.MaxWidth > 1 && !Has(first) && Has(last) && Has(last + 1);
            if (!isMissed && _unions.Exists(CodePointSet.Range(first, last).Overlaps))
            {
                return true;
            }
        }

        return false;
    }

    private bool Has(int code) => _unions.Exists(union => union.Contains(code));
}
