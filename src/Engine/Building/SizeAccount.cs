namespace RubyRegex.Engine.Building;

/// <summary>The bytes that the parts of a lowered pattern, or of one plan for it, have taken out of the size limit.</summary>
/// <param name="owner">Whose limit it is.</param>
/// <param name="parent">The account of what the parts are built from.</param>
internal sealed class SizeAccount(ISizeOwner owner, SizeAccount? parent = null)
{
    private long _bytes;

    public ISizeOwner Owner => owner;

    public SizeAccount? Parent => parent;

    public long Bytes => Volatile.Read(ref _bytes);

    /// <summary>What this account and those above it leave of the limit.</summary>
    public long Left => (parent?.Left ?? owner.SizeLimit) - Bytes;

    public void Add(long bytes) => Interlocked.Add(ref _bytes, bytes);
}

/// <summary>A regexp, as its builds see it.</summary>
internal interface ISizeOwner
{
    long SizeLimit { get; }

    /// <summary>Says when the regexp is gone; null for a pattern too short for a build to be worth pausing.</summary>
    BuildClaim? Claim { get; }

    /// <summary>Drops what other accounts have paid for, if a build that has taken some bytes would not fit beside that.</summary>
    void MakeRoom(SizeAccount builder, long bytes);
}
