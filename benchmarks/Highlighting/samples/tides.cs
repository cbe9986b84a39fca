using System.Collections.Generic;

namespace Harbour.Tides;

/// <summary>High water at a <see cref="Port"/>, in metres: Zürich has none.</summary>
[Serializable]
public sealed record Tide(string Port, DateTime At, double Height)
{
    private static readonly Dictionary<string, List<Tide>> Cache = new() { ["横浜"] = [] };

    public bool IsSpring => Height is > 4.5 and < 0x10;

    public static async Task<IReadOnlyList<Tide>> LoadAsync<T>(T source, int days = 7) where T : ISource
    {
        var größe = 1_000L * days; // 🌊 rows
        try
        {
            foreach (var (port, text) in await source.ReadAsync(@"C:\tides\""all"".csv"))
            {
                Cache[port] ??= text.Split('\n').Where(row => row.Length > 0).Select(Parse).ToList();
                Console.WriteLine($"{port,-12} → {Cache[port].Count:N0} of {größe}");
            }
        }
        catch (IOException error) when (error.HResult != 0)
        {
            throw new InvalidOperationException("no \"tides\"\t\u00e9", error);
        }
#if DEBUG
        /* slow */ return (from tide in Cache.Values.First() orderby tide.At select tide).ToArray();
#endif
    }
}
