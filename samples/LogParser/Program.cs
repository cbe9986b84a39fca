using System.Text.Json;
using LogParser;

if (args is not [string configuration, string log, .. string[] patternFiles])
{
    Console.Error.WriteLine("usage: LogParser FORMATS_FILE LOG_FILE [PATTERN_FILE…]");
    return 2;
}

try
{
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
