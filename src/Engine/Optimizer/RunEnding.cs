using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>
/// Makes a loop atomic when it gives back only to find how its run ends: <c>[^"]*[?!]"</c> becomes <c>(?>[^"]+)(?&lt;=[?!])"</c>.
/// </summary>
/// <remarks>
/// The ending is made of members of the loop's set, and what follows it cannot be one. So the ending can lie in one place only, at the
/// end of the run.
/// </remarks>
internal static class RunEnding
{
    // A look-behind steps back one character at a time.
    private const int MaxLength = 16;

    /// <summary>Rewrites an item of a sequence and the next, if they are such a loop and its ending.</summary>
    public static bool TryRewrite(Node[] items, int index, Lead followsSequence)
    {
        if (items[index] is not Loop { Min: < Node.Unbounded - MaxLength } loop || loop.Min == loop.Max ||
            loop.Body.SingleCharacter is not { } set)
        {
            return false;
        }

        Node next = items[index + 1];
        int length = MembersAtStart(next, set);
        if (length is 0 or > MaxLength || (length == next.MinLength && !StopsRun(items, index + 2, followsSequence, set)))
        {
            return false;
        }

        items[index] = new Atomic(new Loop(loop.Body, loop.Min + length, Node.Add(loop.Max, length), lazy: false));
        items[index + 1] = next is Literal { Codes: var codes } && length < codes.Length
            ? Sequence.Of(Behind(new Literal(codes.AsSpan(0, length).ToArray())), new Literal(codes.AsSpan(length).ToArray()))
            : Behind(next);
        return true;
    }

    private static LookBehind Behind(Node ending) => new(ending, negated: false, ending.MinLength, ending.MinLength);

    private static int MembersAtStart(Node node, CodePointSet set)
    {
        if (node is not Literal { Codes: var codes })
        {
            return node is OneOf oneOf && oneOf.Set.IsSubsetOf(set) ? 1 : 0;
        }

        int count = 0;
        while (count < codes.Length && count <= MaxLength && set.Contains(codes[count]))
        {
            count++;
        }

        return count;
    }

    /// <summary>Whether the items from an index on cannot match between two members of a set.</summary>
    private static bool StopsRun(Node[] items, int index, Lead followsSequence, CodePointSet set)
    {
        if (index < items.Length && items[index] is WordBoundary { Kind: not BoundaryKind.Neither } boundary)
        {
            return set.IsSubsetOf(boundary.Word);
        }

        Lead lead = index < items.Length ? Lead.Of(items[index]) : followsSequence;
        return !lead.CanSkip && !lead.First.Overlaps(set);
    }
}
