namespace Onigwrap;

/// <summary>The starts and ends of a match's groups, both -1 for a group that took no part.</summary>
/// <param name="num">How many groups there are, counting the whole match.</param>
public class Region(in int num)
{
    /// <summary>How many groups there are, counting the whole match.</summary>
    public int NumRegs { get; } = num;

    /// <summary>Each group's first char.</summary>
    public int[] Start { get; } = new int[num];

    /// <summary>The char after each group's last.</summary>
    public int[] End { get; } = new int[num];

    /// <summary>Lists the groups.</summary>
    public override string ToString() =>
        "Region: \n" + string.Concat(Start.Select((start, group) => FormattableString.Invariant($" {group}: ({start}-{End[group]})")));
}
