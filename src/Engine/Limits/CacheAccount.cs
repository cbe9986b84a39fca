using System.Runtime.InteropServices;

namespace RubyRegex.Engine.Limits;

/// <summary>A searcher, as its caches see it.</summary>
internal interface ICacheOwner
{
    CacheLedger Ledger { get; }

    /// <summary>Whether its regexp keeps it between calls.</summary>
    bool IsKept { get; }

    /// <summary>Leaves its regexp, if it has not been used since it was last asked.</summary>
    bool TryRetire();
}

/// <summary>The memory that one searcher keeps between calls to be faster, held to a share of its regexp's and freed when idle.</summary>
internal sealed class CacheAccount(ICacheOwner owner)
{
    private const int MaxForOneCache = 4 << 20;
    private const int MaxForRegexp = 8 << 20;

    // Less than this is worth neither watching nor taking away.
    private const int Negligible = 16 << 10;

    private bool _isWatched;

    public long Bytes { get; private set; }

    private ICacheOwner Owner => owner;

    /// <summary>Notes that a cache has grown or, with a negative number, shrunk.</summary>
    public void Add(long bytes)
    {
        if ((Bytes += bytes) > Negligible)
        {
            Watch();
        }
    }

    /// <summary>Whether a cache may have a size: past the regexp's total, only what leaves as much for the others.</summary>
    public bool Allows(long bytes)
    {
        // A searcher has a cache for each direction, with captures and without.
        const int CachesPerSearcher = 4;
        CacheLedger ledger = owner.Ledger;
        return bytes <= Negligible || (bytes <= MaxForOneCache &&
            (ledger.BytesBesides(this) + Bytes < MaxForRegexp || bytes <= MaxForRegexp / (CachesPerSearcher * (ledger.Count + 1))));
    }

    /// <summary>Has the searcher dropped once it is idle, for memory that is not counted here.</summary>
    public void Watch()
    {
        if (!_isWatched && owner.IsKept)
        {
            _isWatched = true;
            owner.Ledger.Add(this);
            _ = new IdleWatch(this);
        }
    }

    /// <summary>Garbage that revives itself, and so is finalised after every full collection for as long as the account lives.</summary>
    private sealed class IdleWatch(CacheAccount account)
    {
        // A WeakReference would be finalised together with its holder.
        private GCHandle _account = GCHandle.Alloc(account, GCHandleType.Weak);
        private int _collections = GC.CollectionCount(GC.MaxGeneration);

        ~IdleWatch()
        {
            int before = _collections;
            _collections = GC.CollectionCount(GC.MaxGeneration);
            if (_account.Target is not CacheAccount live || AppDomain.CurrentDomain.IsFinalizingForUnload())
            {
                _account.Free();
            }
            else if (_collections != before && live.Owner.TryRetire())
            {
                live.Owner.Ledger.Remove(live);
                _account.Free();
            }
            else if (!Environment.HasShutdownStarted)
            {
                GC.ReRegisterForFinalize(this);
            }
        }
    }
}
