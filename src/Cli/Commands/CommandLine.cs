using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary>Reads a command line by the rules of getopt, and only then hands it to System.CommandLine.</summary>
/// <remarks>
/// Left to itself, that parser lets a flag swallow a following <c>true</c> or <c>false</c>, takes a mistyped option for an operand,
/// and reads <c>@name</c> as a file of more arguments. So it is given a spelling with nothing to guess: each option with its value
/// attached, then <c>--</c>, then the operands.
/// </remarks>
internal sealed class CommandLine
{
    private readonly Dictionary<string, Option> _known = [];
    private readonly Queue<string> _unread;
    private readonly List<(Option Option, string? Value)> _options = [];
    private readonly List<string> _operands = [];

    private CommandLine(IEnumerable<Option> options, IEnumerable<string> words)
    {
        _unread = new(words);
        foreach (Option option in options)
        {
            foreach (string name in option.Aliases.Append(option.Name))
            {
                _known[name] = option;
            }
        }
    }

    /// <exception cref="FormatException">An option is unknown, lacks its value, or is a flag and has one.</exception>
    public static ParseResult Parse(Command root, string[] words)
    {
        int index = Array.FindIndex(words, word => root.Subcommands.Any(command => command.Name == word));
        if (index >= 0)
        {
            Command command = root.Subcommands.Single(command => command.Name == words[index]);
            var line = new CommandLine(command.Options.Concat(root.Options.Where(option => option.Recursive)), words[(index + 1)..]);
            words = [.. words[..(index + 1)], .. line.Respell()];
        }

        return root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static bool IsFlag(Option option) => option.Arity.MinimumNumberOfValues == 0 && option.Arity.MaximumNumberOfValues <= 1;

    private static FormatException Unknown(string word) =>
        new($"unknown option '{word}'. Put -- before a pattern, text or file that starts with a dash.");

    private static string[] Spell((Option Option, string? Value) given) => given.Value switch
    {
        null => [given.Option.Name],
        "" => [given.Option.Name, ""],
        _ => [$"{given.Option.Name}={given.Value}"],
    };

    private string[] Respell()
    {
        while (_unread.TryDequeue(out string? word) && word != "--")
        {
            if (_known.TryGetValue(word, out Option? option))
            {
                Add(option, word, attached: null);
            }
            else if (word is ['-', '-', ..])
            {
                int end = word.AsSpan().IndexOfAny('=', ':');
                Add(end > 0 && _known.TryGetValue(word[..end], out option) ? option : throw Unknown(word), word[..end], word[(end + 1)..]);
            }
            else if (word is ['-', _, ..])
            {
                AddLetters(word);
            }
            else
            {
                _operands.Add(word);
            }
        }

        return [.. _options.SelectMany(Spell), "--", .. _operands, .. _unread];
    }

    /// <summary>Reads short options that share a dash, as in <c>-inA3</c>.</summary>
    private void AddLetters(string word)
    {
        for (int index = 1; index < word.Length; index++)
        {
            string name = $"-{word[index]}", rest = word[(index + 1)..];
            Option option = _known.GetValueOrDefault(name) ?? throw Unknown(word);
            string? attached = rest is ['=' or ':', .. var value] ? value : IsFlag(option) || rest == "" ? null : rest;
            Add(option, name, attached);
            if (attached is not null)
            {
                return;
            }
        }
    }

    private void Add(Option option, string name, string? attached)
    {
        string? value = attached;
        if (!IsFlag(option))
        {
            value ??= _unread.TryDequeue(out string? next) ? next : throw new FormatException($"{name} needs a value.");
        }
        else if (attached is not null && !(option is Option<bool> && bool.TryParse(attached, out _)))
        {
            throw new FormatException($"{name} takes no value.");
        }
        else if (option is Option<bool>)
        {
            value ??= bool.TrueString;
        }

        // The last one wins, so that a script can override what an alias has set.
        if (option.Arity.MaximumNumberOfValues <= 1)
        {
            _options.RemoveAll(earlier => earlier.Option == option);
        }

        _options.Add((option, value));
    }
}
