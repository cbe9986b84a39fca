using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Keeps the latest match of a scan, and makes an object only of the last. Pass it by reference.</summary>
internal struct LastOfScan<TUnit>(Outlet outlet)
{
    private readonly StrongBox<object?>? _box = outlet.LastMatch;
    private int[]? _offsets;
    private MatchExtras? _extras;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep(Regexp regexp, in MatchScan<TUnit> scan)
    {
        if (_box is not null)
        {
            scan.Offsets.Slice(0, 2 * regexp.Shape.GroupCount).CopyTo(_offsets ??= new int[2 * regexp.Shape.GroupCount]);
            _extras = scan.ExtrasOf(regexp);
        }
    }

    public readonly void Record(Regexp regexp, Subject<TUnit> subject) =>
        _box?.Value = _offsets is null ? null : subject.NewMatch(regexp, _offsets, _extras).As<object>();
}
