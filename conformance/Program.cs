using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using System.Text;

namespace RubyRegex.Conformance;

internal static class Program
{
    private const string Name = "rbre-conformance";

    private static int Main(string[] arguments)
    {
        if (arguments is [EngineCommand.ServeVerb, _, ..])
        {
            EngineCommand.Serve(arguments[1..]);
            return ExitStatus.Success;
        }

        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => ChildProcess.KillAll());
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => ChildProcess.KillAll());

        // A RootCommand would take its name from the assembly.
        var root = new Command(Name, "Shows where a regexp engine's answers differ from Ruby 4.0's.")
        {
            new RunCommand(),
            new RecordCommand(),
            new CompareCommand(),
            new HelpOption(),
            new VersionOption(),
        };
        try
        {
            ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return (UnknownOption(parsed) ?? (parsed.Errors is [var first, ..] ? first.Message : null)) is { } fault
                ? throw new FormatException($"{fault} Try '{Name} --help'.")
                : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (
            error is IOException or InvalidDataException or UnauthorizedAccessException or FormatException or InvalidOperationException)
        {
            Console.Error.WriteLine($"error: {Display.Lines(error.Message)}");
            return ExitStatus.Trouble;
        }
    }

    /// <summary>The parser takes a mistyped option for the name of a file.</summary>
    private static string? UnknownOption(ParseResult parsed)
    {
        IEnumerable<Token> operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(operand => operand.Tokens);
        Token? dashed = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Intersect(operands)
            .FirstOrDefault(token => token.Value is ['-', _, ..]);
        return dashed is null ? null : $"unknown option '{dashed.Value}'.";
    }
}
