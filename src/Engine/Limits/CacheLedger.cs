namespace RubyRegex.Engine.Limits;

/// <summary>The accounts of all the searchers that one regexp keeps with caches worth counting. Thread-safe.</summary>
internal sealed class CacheLedger
{
    private readonly object _changing = new();
    private CacheAccount[] _accounts = [];

    public int Count => _accounts.Length;

    public long BytesBesides(CacheAccount? own)
    {
        long bytes = 0;
        foreach (CacheAccount account in _accounts)
        {
            bytes += account == own ? 0 : account.Bytes;
        }

        return bytes;
    }

    public void Add(CacheAccount account)
    {
        lock (_changing)
        {
            _accounts = [.. _accounts, account];
        }
    }

    public void Remove(CacheAccount account)
    {
        lock (_changing)
        {
            _accounts = Array.FindAll(_accounts, other => other != account);
        }
    }
}
