using System.CommandLine;
using System.Globalization;

namespace RubyRegex.Cli;

/// <summary>Makes an option that takes a whole number, and says so in plain words when it gets something else.</summary>
internal static class CountOption
{
    public static Option<int?> Of(string name, string description, params string[] aliases) => new(name, aliases)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int count))
            {
                result.AddError($"{name} needs a whole number, not '{result.Tokens[0].Value}'.");
            }

            return count;
        },
    };
}
