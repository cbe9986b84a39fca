using RubyRegex.Engine.Limits;

namespace RubyRegex.Engine.Building;

/// <summary>A lock on something that is being built, for which a call waits no longer than its own deadline allows.</summary>
internal readonly struct BuildTurn : IDisposable
{
    private const int MillisecondsBetweenChecks = 5;

    private readonly object _gate;

    public BuildTurn(object gate, in Deadline deadline)
    {
        while (!Monitor.TryEnter(gate, MillisecondsBetweenChecks))
        {
            deadline.Check(isBuilding: true);
        }

        _gate = gate;
    }

    public void Dispose() => Monitor.Exit(_gate);
}
