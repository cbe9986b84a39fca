using System.Diagnostics;
using RubyRegex.Engine.Limits;

namespace RubyRegex.Api;

/// <summary>The deadline of a call that leaves off between its steps. The time in between does not count. Pass it by reference.</summary>
internal struct SearchClock(Deadline deadline)
{
    private Deadline _deadline = deadline;
    private long _stoppedAt;

    /// <summary>Gives the deadline of a step that begins now.</summary>
    public Deadline Resume()
    {
        if (_stoppedAt != 0)
        {
            (_deadline, _stoppedAt) = (_deadline with { Timestamp = _deadline.Timestamp + (Stopwatch.GetTimestamp() - _stoppedAt) }, 0);
        }

        _deadline.CheckTokens();
        return _deadline;
    }

    public void Stop() => _stoppedAt = _deadline.Timestamp == 0 ? 0 : Stopwatch.GetTimestamp();
}
