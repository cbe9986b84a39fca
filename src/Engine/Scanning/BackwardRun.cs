using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>Goes backwards over the units whose digests are in a set: with vectors, if the set treats all beyond ASCII alike.</summary>
internal sealed class BackwardRun
{
    private readonly ByteSet _set;
    private readonly bool _isVectorised;
    private readonly bool _holdsUpperHalf;

    // The ASCII units that differ from all the rest.
    private readonly NibbleTable _exceptions;

    public BackwardRun(ByteSet set)
    {
        (_set, _isVectorised, _holdsUpperHalf) = (set, set.TreatsUpperHalfAlike, set.Contains(byte.MaxValue));
        _exceptions = (_holdsUpperHalf ? ~set : set).LowerTable;
    }

    /// <summary>Where the run that ends with the text begins.</summary>
    [MethodImpl(Jit.Kernel)]
    public int StartIn<TUnit>(ReadOnlySpan<TUnit> text)
        where TUnit : unmanaged
    {
        if (_isVectorised && text.Length >= AsciiRun.BlockLength)
        {
            return AsciiRun.SkipBack(text, _exceptions, outside: _holdsUpperHalf);
        }

        int position = text.Length;
        while (position > 0 && _set.Contains(Unit.Digest(text[position - 1])))
        {
            position--;
        }

        return position;
    }
}
