using System.Buffers;
using System.Net;
using RubyRegex;

namespace LogParser;

/// <summary>A line of Apache's access log.</summary>
[GeneratedRegexp(
    @"\A%{IP:client} \S+ %{NOTSPACE:user} \[%{DATA:time}\] " +
    @"""%{METHOD:method} %{NOTSPACE:path}[^""]*"" %{COUNT:http.status} %{NOTSPACE:size}",
    GrokFiles = ["patterns.txt"])]
internal sealed partial record Visit(
    IPAddress Client,
    [RegexpGroup(Null = "-")] string? User,
    [RegexpGroup(Format = "dd/MMM/yyyy:HH:mm:ss zzz")] DateTimeOffset Time,
    string Method,
    string Path,
    [RegexpGroup(Name = "http.status")] HttpStatusCode Status,
    [RegexpGroup(Null = "-")] long? Size);

/// <summary>A line of syslog, whose time has no year.</summary>
[GeneratedRegexp(@"\A(?<time>\w{3} +\d+ [\d:]{8}) (?<host>\S+) (?<program>[^\s\[:]+)(?:\[(?<process>\d+)\])?: (?<message>[^\r]*)")]
internal sealed partial record Notice(
    [RegexpGroup(Format = "MMM d HH:mm:ss")] DateTime Time, string Host, string Program, int? Process, string Message);

/// <summary>Reads a stream of UTF-8 into records, with its secrets hidden.</summary>
internal static class Entries
{
    private static readonly Regexp Line = new(".+");

    private static readonly RegexpSet Secrets = new(
    [
        new Regexp(@"(?i)(?<=password=|token=)[^\s&]+"),
        new Regexp(@"[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+"),
        new Regexp(@"\b\d{4}(?:-\d{4}){3}\b"),
    ]);

    public static async Task Print(Stream log)
    {
        var clean = new ArrayBufferWriter<byte>();
        await foreach (StreamMatch<ByteString> line in Line.MatchesAsync(log, RubyEncoding.Utf8))
        {
            clean.ResetWrittenCount();
            Secrets.Replace(line.Value.Bytes, "<hidden>"u8, clean);
            Console.WriteLine(Describe(clean.WrittenSpan) ?? $"unknown, at byte {line.Index}");
        }
    }

    private static string? Describe(ReadOnlySpan<byte> line) =>
        Visit.TryParse(line, out Visit? visit)
            ? $"{visit.Time.UtcDateTime:u} {visit.User ?? "a guest"} at {visit.Client}: {visit.Path} is {visit.Status}, " +
                $"{visit.Size ?? 0} bytes"
        : Notice.TryParse(line, out Notice? notice) ? $"{notice.Time:MM'-'dd HH':'mm} {notice.Program} on {notice.Host}: {notice.Message}"
        : null;
}
