namespace RubyRegex.Conformance;

/// <summary>A line on standard error that counts the cases done. It shows only on a terminal, and leaves no trace.</summary>
internal sealed class Progress(string label, int total) : IDisposable
{
    private const int MillisecondsBetweenDraws = 100;

    private readonly Lock _drawing = new();
    private int _done, _width;
    private long _nextDraw;

    /// <summary>Any thread may call it.</summary>
    public void Advance(int cases = 1)
    {
        lock (_drawing)
        {
            _done += cases;
            if (!Console.IsErrorRedirected && Environment.TickCount64 >= _nextDraw)
            {
                string line = $"{Display.Line(label, longest: 40)}: {_done} of {total} ({100L * _done / Math.Max(total, 1)}%)";
                Console.Error.Write($"\r{line}");
                (_width, _nextDraw) = (line.Length, Environment.TickCount64 + MillisecondsBetweenDraws);
            }
        }
    }

    /// <summary>Makes way for other output, until the next advance.</summary>
    public void Clear()
    {
        lock (_drawing)
        {
            Console.Error.Write(_width > 0 ? $"\r{new string(' ', _width)}\r" : "");
            (_width, _nextDraw) = (0, 0);
        }
    }

    public void Dispose() => Clear();
}
