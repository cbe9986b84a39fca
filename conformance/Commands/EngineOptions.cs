using System.CommandLine;
using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>The options that say which engines to judge, and how to run them.</summary>
internal sealed class EngineOptions
{
    private const string Library = "library";
    private const double LongestTimeout = 1_000_000;

    /// <summary>The library runs each case six times, and emits code for a whole grammar.</summary>
    private const double LibraryTimeout = 60, OtherTimeout = 10;

    private readonly Option<string[]> _engines = new("--engine")
    {
        Description = "What to judge: library (the default), dotnet, ruby, ruby:PROGRAM, ruby-wasm, or a command that speaks the "
            + "protocol. Repeatable.",
        HelpName = "ENGINE",
    };

    private readonly Option<ExecutionMode[]> _modes =
        CommonOptions.Names<ExecutionMode>("--mode", "Use only this mode of the library: Auto, Interpreted or Compiled. Repeatable.");

    private readonly Option<EngineSwitches[]> _switches =
        CommonOptions.Names<EngineSwitches>("--switch", "Force a part of the library on or off, as ForceDfa does. Repeatable.");

    private readonly Option<double?> _timeout = new("--timeout")
    {
        Description = $"When a case counts as hung. By default {LibraryTimeout} for the library, and {OtherTimeout} for other engines.",
        HelpName = "SECONDS",
    };

    private readonly Option<int?> _workers = CommonOptions.Workers();

    public EngineOptions(Command command)
    {
        Array.ForEach<Option>([_engines, _modes, _switches, _timeout, _workers], command.Add);
        _timeout.Validators.Add(result => CommonOptions.Require(
            result, value => value is > 0 and <= LongestTimeout, $"a number of seconds above 0 and up to {LongestTimeout}"));
    }

    public int Workers(ParseResult parsed) => parsed.GetValue(_workers) ?? Environment.ProcessorCount;

    /// <exception cref="FormatException">The options do not go together.</exception>
    public List<EngineChoice> Choose(ParseResult parsed)
    {
        string[] names = parsed.GetValue(_engines) is [_, ..] given ? [.. given.Distinct()] : [Library];
        if (!names.Contains(Library) && (parsed.GetValue(_modes) is [_, ..] || parsed.GetValue(_switches) is [_, ..]))
        {
            throw new FormatException("--mode and --switch apply only to --engine library.");
        }

        return [.. names.Select(name => new EngineChoice(
            CommandOf(name, parsed),
            TimeSpan.FromSeconds(parsed.GetValue(_timeout) ?? (name == Library ? LibraryTimeout : OtherTimeout)),
            Workers(parsed),
            IsLibrary: name == Library))];
    }

    private EngineCommand CommandOf(string name, ParseResult parsed) => name switch
    {
        Library => EngineCommand.Library(
            parsed.GetValue(_modes) is [_, ..] chosen ? chosen : CaseRunner.AllModes,
            (parsed.GetValue(_switches) ?? []).Aggregate(EngineSwitches.None, (all, one) => all | one)),
        "dotnet" => EngineCommand.DotNet,
        "ruby" => RubyCommands.Installed(name),
        "ruby-wasm" => RubyCommands.WebAssembly(),
        ['r', 'u', 'b', 'y', ':', _, ..] => RubyCommands.Installed(name["ruby:".Length..]),
        _ => string.IsNullOrWhiteSpace(name) ? throw new FormatException("--engine needs a name or a command.") : EngineCommand.Shell(name),
    };
}

/// <summary>An engine that the user has named.</summary>
internal sealed record EngineChoice(EngineCommand Command, TimeSpan Patience, int Workers, bool IsLibrary)
{
    /// <summary>Any failure of the library is news. Another engine can have thousands, which the report by feature sums up.</summary>
    public int FailuresShown => IsLibrary ? int.MaxValue : 0;

    public EnginePool Start() => new(Command, Patience, Workers);
}
