namespace RubyRegex.Api;

/// <summary>How much of a text has come.</summary>
/// <param name="HasEnded">Whether all of it has.</param>
/// <param name="Total">The units so far, with those that have been dropped.</param>
/// <param name="LastRead">The units of the latest read.</param>
/// <param name="IsFull">Whether the buffer has no room left, so that a search should not wait.</param>
/// <param name="BufferLimit">The most that the buffer can grow to.</param>
internal readonly record struct Arrival(bool HasEnded, long Total = 0, int LastRead = 0, bool IsFull = false, int BufferLimit = 0)
{
    public static readonly Arrival Whole = new(HasEnded: true);
}
