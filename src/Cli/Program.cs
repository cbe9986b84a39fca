using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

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

        // A pattern may look like a response file or like a Windows way to ask for help: @\w+, /?, /h.
        ICollection<string> helpAliases = root.Options.OfType<HelpOption>().Single().Aliases;
        helpAliases.Clear();
        helpAliases.Add("-h");
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            CheckUsage(parsed);
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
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

    private static void CheckUsage(ParseResult parsed)
    {
        // The parser takes an option that it does not know for an argument, and a mistyped one would be searched for.
        if (parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', _, ..] }
                && !IsValueOfOption(token, parsed)) is { } unknown)
        {
            throw new UsageException($"unknown option '{unknown.Value}'. Put -- before a pattern, text or file that starts with a dash.");
        }

        if (parsed.Errors is [var first, ..])
        {
            string command = parsed.CommandResult.Command is RootCommand ? "rbre" : $"rbre {parsed.CommandResult.Command.Name}";
            throw new UsageException($"{first.Message} Try '{command} --help'.");
        }
    }

    private static bool IsValueOfOption(Token token, ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Any(option => option.Tokens.Contains(token));
}
