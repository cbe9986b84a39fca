using System.Text;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Analyzers;

/// <summary>Says which piece of a pattern an instruction stands for, in text that is safe in a comment.</summary>
internal sealed class Captions(SyntaxTree tree)
{
    private const int MaxLength = 60;

    private readonly Dictionary<CodePointSet, string> _written = ClassesIn(tree);

    /// <summary>A class as the pattern has it, unless the engine has made it up.</summary>
    public string Of(CodePointSet set) => Safe(_written.TryGetValue(set, out string? written) ? written : IrPrinter.Describe(set));

    public string Of(Instruction instruction, bool isWide) => instruction.Op switch
    {
        OpCode.Unit => Safe(Quoted($"{(char)instruction.Value}")),
        OpCode.Units when (string)instruction.Operand! is var units =>
            Safe(Quoted(isWide ? units : Encoding.UTF8.GetString([.. units.Select(static unit => (byte)unit)]))),
        OpCode.FoldedLiteral => Safe($"{IrPrinter.Quote(((FoldedLiteral)instruction.Operand!).Folded)} in any case"),
        OpCode.OneOf => Of(instruction.Class!.Set),
        OpCode.Repeat => $"{Of(instruction.Class!.Set)}{{{Code.Number(instruction.Value)}}}",
        OpCode.GreedyRun => Run(instruction),
        OpCode.LazyRun => Run(instruction) + "?",
        OpCode.PossessiveRun => Run(instruction) + ", never given back",
        OpCode.PeekAhead => $"(?{(instruction.Value == 0 ? '=' : '!')}{Of(instruction.Class!.Set)})",
        OpCode.PeekBehind => $"(?<{(instruction.Value == 0 ? '=' : '!')}{Of(instruction.Class!.Set)})",
        OpCode.Anchor => Of((AnchorKind)instruction.Value),
        OpCode.WordBoundary => (BoundaryKind)instruction.Value == BoundaryKind.Neither ? @"\B" : @"\b",
        OpCode.BackReference => $@"\k<{NameOf(((BackReference)instruction.Operand!).Groups.FirstOrDefault())}>",
        OpCode.GroupTest => $"(?(<{NameOf(((GroupTest)instruction.Operand!).Groups.FirstOrDefault())}>)",
        OpCode.Store when instruction.Slot == 0 => @"\K",
        OpCode.Save or OpCode.Store or OpCode.Open when instruction.Slot < 2 * tree.GroupCount =>
            $"{(instruction.Slot % 2 == 0 ? "Start" : "End")} of group {NameOf(instruction.Slot / 2)}",
        OpCode.Split or OpCode.Dispatch => "A choice",
        OpCode.Call => "A call of a group",
        OpCode.Match => "A match",
        _ => "",
    };

    private static Dictionary<CodePointSet, string> ClassesIn(SyntaxTree tree)
    {
        Dictionary<CodePointSet, string> written = [];
        SyntaxTree bare = PatternParser.Retarget(tree, RubyEncoding.Utf8) with { CalledGroups = [] };
        string source = tree.Source.ToString();
        foreach (SyntaxNode node in TreeFacts.Subtree(bare.Root)
            .Where(static node => node is CharacterClassNode or CharacterTypeNode or PropertyNode or AnyCharacterNode))
        {
            if (Lowerer.Lower(bare with { Root = node }).Root.SingleCharacter is { } set && !written.ContainsKey(set))
            {
                written[set] = source.Substring(node.Span.Start, node.Span.End - node.Span.Start);
            }
        }

        return written;
    }

    private static string Of(AnchorKind kind) => kind switch
    {
        AnchorKind.TextStart => @"\A",
        AnchorKind.TextEnd => @"\z",
        AnchorKind.TextEndOrFinalNewline => @"\Z",
        AnchorKind.LineStart => "^",
        AnchorKind.LineEnd => "$",
        AnchorKind.NotTextEnd => @"(?!\z)",
        _ => @"\G",
    };

    private static string Quoted(string text) =>
        string.Concat(text.Select(static each => @"\.*+?()[]{}|^$ ".Contains(each) ? $@"\{each}" : $"{each}"));

    private static string Safe(string text) => Code.Comment(text.Length > MaxLength ? text.Substring(0, MaxLength) + "…" : text);

    private string Run(Instruction run) =>
        Of(run.Class!.Set) + run.Value switch { Node.Unbounded => "*", 1 => "?", int most => $"{{0,{Code.Number(most)}}}" };

    private string NameOf(int group) =>
        group > 0 && group < tree.GroupCount && tree.Groups[group - 1].Name is { } name ? Safe(name) : Code.Number(group);
}
