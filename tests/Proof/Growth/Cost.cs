using RubyRegex.Engine.Limits;

namespace RubyRegex.Tests.Proof;

/// <summary>What something took, in measures that do not depend on the machine.</summary>
/// <param name="Steps">Those of all the regexp's searchers.</param>
/// <param name="Bytes">Allocated on the calling thread.</param>
/// <param name="Refusal">The documented exception that it ended in, if any.</param>
internal sealed record Cost(long Steps, long Bytes, Exception? Refusal)
{
    public Cost MemoryAlone => new(0, Bytes, Refusal);

    /// <summary>The cost of making a regexp and using it.</summary>
    public static Cost Of(Func<Regexp> make, Action<Regexp> use)
    {
        List<Budget> budgets = [];
        Exception? refusal = null;
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            Regexp regexp = make();
            regexp.Pattern.Programs.SearcherMade = budgets.Add;
            use(regexp);
        }
        catch (Exception error) when (FuzzTests.IsDocumented(error))
        {
            refusal = error;
        }

        return new(budgets.Sum(budget => budget.Steps), GC.GetAllocatedBytesForCurrentThread() - before, refusal);
    }

    public override string ToString() => $"{Steps} steps and {Bytes} bytes{(Refusal is null ? "" : $" ({Refusal.Message})")}";
}
