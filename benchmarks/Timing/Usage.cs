using System.ComponentModel;
using System.Diagnostics;

namespace RubyRegex.Benchmarks;

/// <summary>What a run of another program took, and how many lines it printed.</summary>
internal sealed record Usage(double Seconds, long Lines, long PeakBytes)
{
    /// <summary>The quickest of some runs of <c>rbre</c>.</summary>
    public static Usage OfTool(int runs, params string[] arguments) =>
        Best(runs, FreshProcess.Host, [Path.Combine(AppContext.BaseDirectory, "rbre.dll"), .. arguments])!;

    /// <summary>The quickest of some runs; null when the program is not installed.</summary>
    public static Usage? Best(int runs, string program, params string[] arguments)
    {
        try
        {
            return Enumerable.Range(0, runs).Select(_ => Measure(program, arguments)).MinBy(usage => usage.Seconds);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static Usage Measure(string program, string[] arguments)
    {
        long start = Stopwatch.GetTimestamp(), lines = 0, peak = 0, lastLook = 0;
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = process.StandardOutput.BaseStream.Read(buffer)) > 0;)
        {
            lines += buffer.AsSpan(0, count).Count((byte)'\n');

            // The peak can be read only while the process lives, and reading it is slow.
            if (Stopwatch.GetElapsedTime(lastLook).TotalMilliseconds > 50)
            {
                peak = Math.Max(peak, PeakMemory(process));
                lastLook = Stopwatch.GetTimestamp();
            }
        }

        process.WaitForExit();
        return new Usage(Stopwatch.GetElapsedTime(start).TotalSeconds, lines, peak);
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
