using System.CommandLine;
using System.Text;
using RubyRegex.Cli;

namespace RubyRegex.Conformance;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        if (arguments is [EngineWorker.Verb, .. var rest])
        {
            return EngineWorker.Serve(rest);
        }

        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var root = new RootCommand("Checks RubyRegex against the answers of Ruby and Oniguruma.")
        {
            new RunCommand(),
            new RecordCommand(),
            new CompareCommand(),
        };
        try
        {
            return CommandLine.Parse(root, arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (
            error is IOException or InvalidDataException or UnauthorizedAccessException or FormatException or InvalidOperationException)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return 2;
        }
    }
}
