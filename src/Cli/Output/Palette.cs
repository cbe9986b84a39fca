using System.CommandLine;

namespace RubyRegex.Cli;

internal enum ColorChoice
{
    Auto,
    Always,
    Never,
}

/// <summary>The escape sequences that start each colour, and the one that ends them; all empty when colour is off.</summary>
internal sealed record Palette(string Match, string Name, string Number, string Plain)
{
    public static Palette None { get; } = new("", "", "", "");

    public static Option<ColorChoice> NewOption() => new("--color", "--colour")
    {
        Description = "When to use colour. By default on a terminal, unless NO_COLOR is set.",
        HelpName = "auto|always|never",
    };

    public static Palette For(ColorChoice choice)
    {
        bool isColored = choice == ColorChoice.Always || (choice == ColorChoice.Auto && !Console.IsOutputRedirected
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb");
        return isColored && (Platform.Current.EnableColor() || choice == ColorChoice.Always)
            ? new("\e[1;31m", "\e[35m", "\e[32m", "\e[0m")
            : None;
    }
}
