using System.CommandLine;
using System.CommandLine.Help;

namespace RubyRegex.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        var root = new RootCommand("Search, replace and experiment with Ruby's regular expressions.")
        {
            new SearchCommand(),
            new ReplaceCommand(),
            new MatchCommand(),
            new ExplainCommand(),
        };

        // A pattern may look like a Windows way to ask for help: /?, /h.
        ICollection<string> helpAliases = root.Options.OfType<HelpOption>().Single().Aliases;
        helpAliases.Clear();
        helpAliases.Add("-h");
        try
        {
            return Parse(root, RawArguments.Recover(arguments))
                .Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (RegexpSyntaxException error)
        {
            Messages.BadPattern(error);
            return ExitStatus.Trouble;
        }
        catch (OutputException error) when (error.IsClosedPipe)
        {
            return ExitStatus.Found;
        }
        catch (Exception error) when (
            error is UsageException or OutputException or RegexpEncodingException || Messages.IsAboutOneSearch(error))
        {
            Messages.Write(Messages.Describe(error));
            return ExitStatus.Trouble;
        }
    }

    private static ParseResult Parse(RootCommand root, string[] arguments)
    {
        try
        {
            ParseResult parsed = CommandLine.Parse(root, arguments);
            string command = parsed.CommandResult.Command is RootCommand ? "rbre" : $"rbre {parsed.CommandResult.Command.Name}";
            return parsed.Errors is [var first, ..] ? throw new UsageException($"{first.Message} Try '{command} --help'.") : parsed;
        }
        catch (FormatException error)
        {
            throw new UsageException(error.Message);
        }
    }
}
