namespace RubyRegex.Cli;

/// <summary><c>rbre explain</c>.</summary>
internal sealed class ExplainCommand : ToolCommand
{
    private readonly PatternOptions _pattern;

    public ExplainCommand()
        : base("explain", "Print each stage of a pattern: its tree, optimised form, bytecode and plan, and whether matching is linear.")
    {
        _pattern = new PatternOptions(this);
    }

    public override int Run(CommandLine parsed)
    {
        Regexp regexp = _pattern.Build(parsed);
        using var output = new StandardOutput();
        output.Write($"Syntax tree\n{SyntaxPrinter.Print(regexp)}\n{regexp.Pattern.MainProgram().Explain()}");
        output.Flush();
        return ExitStatus.Found;
    }
}
