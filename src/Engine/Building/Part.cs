using System.Runtime.ExceptionServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Building;

/// <summary>Something that is built from a pattern when a call first needs it, under that call's deadline and the size limit.</summary>
/// <remarks>Thread-safe. Threads that race for a light part may each build it, and they share the build of a heavy one.</remarks>
/// <param name="account">What pays for it.</param>
/// <param name="weight">About how many nodes the build goes through.</param>
/// <param name="make">Builds it, with no other effect.</param>
/// <param name="isOptional">Whether a search can do without it. It is then null if it does not fit the size limit.</param>
internal sealed class Part<T>(SizeAccount account, long weight, Func<T> make, bool isOptional = false)
    where T : class?
{
    // Null once the part is built, or known to be too large.
    private volatile Func<T>? _make = make;
    private PausableBuild? _build;
    private T _value = null!;
    private bool _isTooLarge;

    public bool IsBuilt => _make is null && !_isTooLarge;

    /// <exception cref="RegexpLimitException">The part does not fit the size limit.</exception>
    public T Get(in Deadline deadline)
    {
        while (_make is not null)
        {
            Advance(in deadline);
        }

        return _isTooLarge && !isOptional ? throw new RegexpLimitException(RegexpLimit.SizeLimit, account.Owner.SizeLimit) : _value;
    }

    private void Advance(in Deadline deadline)
    {
        if (weight < Part.Heavy)
        {
            Make(review: null);
            return;
        }

        var mine = new PausableBuild(Make, account.Owner.Claim);
        PausableBuild build = Interlocked.CompareExchange(ref _build, mine, null) ?? mine;
        ExceptionDispatchInfo? failure = build.Await(deadline);
        Interlocked.CompareExchange(ref _build, null, build);
        failure?.Throw();
    }

    private void Make(Action<BuildMeter>? review)
    {
        if (_make is not { } build)
        {
            return;
        }

        var meter = new BuildMeter(account.Left, running =>
        {
            account.Owner.MakeRoom(account, running.Bytes);
            review?.Invoke(running);
        });
        try
        {
            _value = meter.Run(build);
            account.Owner.MakeRoom(account, meter.Bytes);
            account.Add(meter.Bytes);
        }
        catch (BuildTooLargeException)
        {
            _isTooLarge = true;
        }
        catch (OutOfMemoryException)
        {
            // The heap is smaller than the limit. That may pass, so a later call tries again.
            throw new RegexpLimitException(RegexpLimit.SizeLimit, meter.Bytes);
        }

        _make = null;
    }
}

/// <summary>The weights of parts.</summary>
internal static class Part
{
    /// <summary>
    /// A lighter part is built on the spot, whatever the deadline. That takes milliseconds at worst, and mostly less than a thread.
    /// </summary>
    public const int Heavy = 4096;

    /// <summary>One character of a source can stand for many nodes, or for the folding of a large set.</summary>
    public static long WeightOfSource(int length) => 4L * length;
}
