using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>For each next unit, the branches of an alternation that could match, in order.</summary>
/// <param name="targets">Where each branch begins.</param>
/// <param name="guards">Each branch's guard.</param>
internal sealed class DispatchTable(int[] targets, Guard?[] guards)
{
    /// <summary>The key that stands for the end of the subject, after the unit digests.</summary>
    public const int EndKey = 256;

    /// <summary>Ends each list of targets.</summary>
    public const int NoMore = -1;

    public int[] Targets => targets;

    /// <summary>
    /// Entry <c>key</c> is the index, in this same array, of that key's list of targets. Built on first use, since most
    /// alternations of most patterns are never reached.
    /// </summary>
    public int[] Lists => field ??= Build();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int KeyAt<TUnit>(ReadOnlySpan<TUnit> text, int position) =>
        (uint)position < (uint)text.Length ? Unit.Digest(text[position]) : EndKey;

    /// <summary>Counts the lists against the size limit, and builds them now if that would take too long for a step of a search.</summary>
    public void Reserve()
    {
        const int MaxLazyWork = 1 << 16;
        ByteSet changes = Changes();
        long length = EndKey + changes.Count + 2;
        foreach (Guard? guard in guards)
        {
            length += 1 + (guard is null ? changes : changes & guard.Units).Count;
        }

        BuildMeter.Reserve(sizeof(int) * length);
        if ((long)changes.Count * guards.Length > MaxLazyWork)
        {
            _ = Lists;
        }
    }

    /// <summary>The keys that some guard tells from the key before. Each other key shares that one's list.</summary>
    private ByteSet Changes()
    {
        ByteSet changes = ByteSet.Of(0);
        foreach (Guard? guard in guards)
        {
            changes |= guard?.Units.Edges ?? default;
        }

        return changes;
    }

    private int[] Build()
    {
        ByteSet changes = Changes();
        var lists = new List<int>(new int[EndKey + 1]);
        for (int key = 0; key <= EndKey; key++)
        {
            if (key < EndKey && !changes.Contains(key))
            {
                lists[key] = lists[key - 1];
                continue;
            }

            lists[key] = lists.Count;
            for (int i = 0; i < targets.Length; i++)
            {
                if (guards[i] is not { } guard || (key == EndKey ? guard.AllowsEnd : guard.Units.Contains(key)))
                {
                    lists.Add(targets[i]);
                }
            }

            lists.Add(NoMore);
        }

        return [.. lists];
    }
}
