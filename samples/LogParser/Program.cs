using System.Text.Json;
using LogParser;

if (args is [])
{
    Console.Error.WriteLine("usage: LogParser LOG_FILE, for Apache and syslog; or LogParser FORMATS_FILE LOG_FILE [PATTERN_FILE…]");
    return 2;
}

try
{
    if (args is not [string configuration, string log, .. string[] patternFiles])
    {
        await using FileStream stream = File.OpenRead(args[0]);
        await Entries.Print(stream);
        return 0;
    }

    LogFormats formats = LogFormats.Load(configuration, patternFiles);
    foreach (string line in File.ReadLines(log))
    {
        Console.WriteLine(formats.Parse(line).ToJsonString());
    }

    return 0;
}
catch (Exception error) when (error is IOException or JsonException or ArgumentException or TimeoutException)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
