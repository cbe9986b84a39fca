using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Building;

/// <summary>Puts all that this thread builds under a call's deadline, until it is disposed. It is how limits reach a builder.</summary>
internal readonly struct BuildScope : IDisposable
{
    private readonly BuildMeter? _outer;

    private BuildScope(BuildMeter? meter) => (_outer, BuildMeter.Current) = (BuildMeter.Current, meter);

    /// <summary>The deadline of the innermost scope. Outside all of them there is none.</summary>
    public static Deadline Deadline => BuildMeter.Current is TimedMeter meter ? meter.Deadline : default;

    public static BuildScope Enter(in Deadline deadline) => new(deadline.IsNever ? null : new TimedMeter(deadline, long.MaxValue));

    public void Dispose() => BuildMeter.Current = _outer;
}

/// <summary>A meter that ends its build at a deadline.</summary>
internal sealed class TimedMeter(Deadline deadline, long allowance) : BuildMeter(allowance)
{
    public readonly Deadline Deadline = deadline;

    protected override void CheckTime() => Deadline.Check(isBuilding: true);
}
