using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>Goes backwards over the units whose digests are in a set: with vectors, if the set treats all beyond ASCII alike.</summary>
internal sealed class BackwardRun
{
    private readonly ByteSet _set;
    private readonly bool _isVectorised;
    private readonly AsciiRun _run;

    public BackwardRun(ByteSet set)
    {
        bool holdsUpperHalf = set.Contains(byte.MaxValue);
        (_set, _isVectorised, _run) = (set, set.TreatsUpperHalfAlike, new(holdsUpperHalf ? ~set : set, outside: holdsUpperHalf));
    }

    /// <summary>Where the run that ends with the text begins.</summary>
    [MethodImpl(Jit.Kernel)]
    public int StartIn<TUnit>(ReadOnlySpan<TUnit> text)
    {
        if (_isVectorised && text.Length >= AsciiRun.BlockLength)
        {
            return _run.SkipBack(text);
        }

        int position = text.Length;
        while (position > 0 && _set.Contains(Unit.Digest(text[position - 1])))
        {
            position--;
        }

        return position;
    }
}
