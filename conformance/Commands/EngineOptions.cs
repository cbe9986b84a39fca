using System.CommandLine;
using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>The options that say how this engine runs cases.</summary>
internal sealed class EngineOptions
{
    private readonly Option<ExecutionMode[]> _modes = new("--mode") { Description = "Use only this execution mode. Repeatable." };

    private readonly Option<EngineSwitches[]> _switches = new("--switch")
    {
        Description = "Force a part of the engine on or off. Repeatable.",
    };

    private readonly Option<double> _timeout = new("--timeout")
    {
        Description = "Seconds after which a case counts as hung.",
        DefaultValueFactory = _ => 60,
    };

    public EngineOptions(Command command)
    {
        command.Add(_modes);
        command.Add(_switches);
        command.Add(_timeout);
    }

    public EngineWorker CreateWorker(ParseResult parsed) => new(
        parsed.GetValue(_modes) is [_, ..] chosen ? chosen : CaseRunner.AllModes,
        (parsed.GetValue(_switches) ?? []).Aggregate(EngineSwitches.None, (all, one) => all | one),
        TimeSpan.FromSeconds(parsed.GetValue(_timeout)));
}
