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
    public static int KeyAt<TUnit>(ReadOnlySpan<TUnit> text, int position)
        where TUnit : unmanaged => (uint)position < (uint)text.Length ? Unit.Digest(text[position]) : EndKey;

    [MethodImpl(Jit.Kernel)]
    private int[] Build()
    {
        // A key that no guard tells from the key before shares its list.
        ByteSet changes = ByteSet.Of(0);
        foreach (Guard? guard in guards)
        {
            changes |= guard?.Units.Edges ?? default;
        }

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
