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
            return Run(root, RawArguments.Recover(arguments));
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

    private static int Run(RootCommand root, string[] words)
    {
        if (root.Subcommands.FirstOrDefault(each => each.Name == words.FirstOrDefault()) is ToolCommand command)
        {
            var parsed = new CommandLine(command, words[1..]);
            return parsed.WantsHelp ? root.Parse([command.Name, "--help"]).Invoke() : command.Run(parsed);
        }

        // Without a command there is only the help and the version.
        ParseResult other = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        return other.Errors is [var first, ..] ? throw new UsageException($"{first.Message} Try 'rbre --help'.") : other.Invoke();
    }
}
