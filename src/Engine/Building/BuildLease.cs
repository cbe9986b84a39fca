namespace RubyRegex.Engine.Building;

/// <summary>Held by a regexp alone, so that its paused builds end when it is collected. A build sees only the claim.</summary>
internal sealed class BuildLease
{
    ~BuildLease() => PausableBuild.Release(Claim);

    public BuildClaim Claim { get; } = new();
}

/// <summary>Whether anyone can still ask for a build.</summary>
internal sealed class BuildClaim
{
    public bool IsReleased { get; set; }
}
