using System.CommandLine;
using System.Globalization;

namespace RubyRegex.Cli;

/// <summary>The words after a command's name, read by the rules of getopt.</summary>
/// <remarks>
/// System.CommandLine declares the options and prints the help. Its own parser would let a flag swallow a following <c>true</c>, and
/// take a mistyped option for a file, which is too dangerous for a tool that rewrites files.
/// </remarks>
internal sealed class CommandLine
{
    private readonly Command _command;
    private readonly Queue<string> _unread;
    private readonly List<(Option Option, object Value)> _options = [];
    private readonly List<string> _operands = [];

    /// <exception cref="UsageException">An option is unknown or has the wrong value, or there are too few or too many operands.</exception>
    public CommandLine(Command command, IEnumerable<string> words)
    {
        (_command, _unread) = (command, new(words));
        while (!WantsHelp && _unread.TryDequeue(out string? word) && word != "--")
        {
            Read(word);
        }

        _operands.AddRange(_unread);
        if (!WantsHelp)
        {
            CheckOperands();
        }
    }

    public bool WantsHelp { get; private set; }

    /// <summary>The options, in the order in which they were given.</summary>
    public IReadOnlyList<(Option Option, object Value)> Options => _options;

    /// <summary>An option's value. The last one wins, so that a script can override what an alias has set.</summary>
    public T? GetValue<T>(Option<T> option) => _options.FindLast(given => given.Option == option).Value is T value ? value : default;

    public string[] GetValues(Option<string[]> option) =>
        [.. _options.Where(given => given.Option == option).Select(given => (string)given.Value)];

    public string? GetValue(Argument<string> operand) => _operands.ElementAtOrDefault(_command.Arguments.IndexOf(operand));

    public string[] GetValues(Argument<string[]> rest) => [.. _operands.Skip(_command.Arguments.IndexOf(rest))];

    private static UsageException Unknown(string word) =>
        new($"unknown option '{word}'. Put -- before a pattern, text or file that starts with a dash.");

    private UsageException Misuse(string fault) => new($"{fault}. Try 'rbre {_command.Name} --help'.");

    private Option? Find(string name) => _command.Options.FirstOrDefault(option => option.Name == name || option.Aliases.Contains(name));

    private void Read(string word)
    {
        if (word is "--help" or "-h")
        {
            WantsHelp = true;
        }
        else if (word is ['-', '-', ..])
        {
            int end = word.AsSpan().IndexOfAny('=', ':');
            string name = end < 0 ? word : word[..end];
            Add(Find(name) ?? throw Unknown(word), name, end < 0 ? null : word[(end + 1)..]);
        }
        else if (word is ['-', _, ..])
        {
            ReadLetters(word);
        }
        else
        {
            _operands.Add(word);
        }
    }

    /// <summary>Reads short options that share a dash, as in <c>-inA3</c>.</summary>
    private void ReadLetters(string word)
    {
        string? attached = null;
        for (int index = 1; index < word.Length && attached is null; index++)
        {
            string name = $"-{word[index]}", rest = word[(index + 1)..];
            Option option = Find(name) ?? throw Unknown(word);
            attached = rest is ['=' or ':', .. var value] ? value : option is Option<bool> || rest == "" ? null : rest;
            Add(option, name, attached);
        }
    }

    private void Add(Option option, string name, string? attached)
    {
        string text = attached ?? (option is Option<bool> ? bool.TrueString
            : _unread.TryDequeue(out string? next) ? next
            : throw Misuse($"{name} needs a value"));
        _options.Add((option, option switch
        {
            Option<bool> => bool.TryParse(text, out bool truth) ? truth : throw Misuse($"{name} takes no value"),
            Option<int?> => int.TryParse(text, CultureInfo.InvariantCulture, out int count)
                ? count
                : throw Misuse($"{option.Name} needs a whole number, not '{text}'"),
            Option<double?> => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : throw Misuse($"{option.Name} needs a number, not '{text}'"),
            Option<ColorChoice> => text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out ColorChoice choice)
                ? choice
                : throw Misuse($"{option.Name} takes auto, always or never, not '{text}'"),
            _ => text,
        }));
    }

    private void CheckOperands()
    {
        IList<Argument> operands = _command.Arguments;
        if (operands.Skip(_operands.Count).FirstOrDefault(operand => operand.Arity.MinimumNumberOfValues > 0) is { } missing)
        {
            throw Misuse($"a {missing.Name} is required");
        }

        if (_operands.Count > operands.Count && operands[^1] is not Argument<string[]>)
        {
            throw Misuse($"'{_operands[operands.Count]}' is one argument too many");
        }
    }
}
