using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The checks that need the whole tree, made in Ruby's order so that a pattern with two faults gets Ruby's message.</summary>
internal sealed class TreeCheck
{
    private readonly PatternReader _reader;
    private readonly GroupNumbering _numbering;
    private readonly LookbehindRules _rules;
    private readonly LookbehindBranch[][] _branches;

    private TreeCheck(PatternReader reader, GroupNumbering numbering, LookbehindRules rules, LookbehindBranch[][] branches)
    {
        _reader = reader;
        _numbering = numbering;
        _rules = rules;
        _branches = branches;
    }

    /// <summary>Throws for the first fault, or fills in the branches of each look-behind.</summary>
    public static void Run(ParseContext context, SyntaxTree tree, GroupNumbering numbering, LookbehindBranch[][] branches)
    {
        CallGraph? calls = tree.CalledGroups.Length > 0 ? new(tree) : null;
        if (calls is { HasRecursion: true } && FindEndlessGroup(tree, calls) is { } group)
        {
            throw context.Reader.Error(SyntaxError.EndlessRecursion, group == 0 ? tree.Root : tree.Groups[group - 1]);
        }

        if (branches.Length > 0 || numbering.HasLateFault)
        {
            new TreeCheck(context.Reader, numbering, new(context, tree, calls), branches).Visit(tree.Root, default);
        }

        if (context.OverfullConditional is { } conditional)
        {
            throw context.Reader.Error(SyntaxError.BadConditional, conditional);
        }
    }

    private static int? FindEndlessGroup(SyntaxTree tree, CallGraph calls)
    {
        int[] unavoidable = new UnavoidableRecursion(tree).FindGroups();
        return tree.Syntax.Rules.SkipsDeadCodeInRecursion
            ? new LeftRecursion(tree, calls).FindGroup() ?? (unavoidable is [var first, ..] ? first : null)
            : new RubyLeftRecursion(tree, calls).FindGroup(unavoidable);
    }

    [MethodImpl(Jit.Kernel)]
    private void Visit(SyntaxNode node, (bool InNegative, bool InPositive) behind)
    {
        if (!StackGuard.HasRoom)
        {
            StackGuard.Continue(Visit, node, behind);
            return;
        }

        if (behind != default && !_rules.Allows(node, behind.InNegative, behind.InPositive))
        {
            throw _reader.Error(SyntaxError.BadLookbehind, node);
        }

        switch (node)
        {
            case ReferenceNode reference when _numbering.LateFaultOf(reference) is { } fault:
                throw _reader.Error(fault, node);
            case LookbehindNode lookbehind:
                Visit(lookbehind.Body, (behind.InNegative || lookbehind.IsNegated, behind.InPositive || !lookbehind.IsNegated));
                _branches[lookbehind.Index] = _rules.Split(lookbehind) ?? throw _reader.Error(SyntaxError.BadLookbehind, node);
                break;
            case EnclosingNode enclosing:
                Visit(enclosing.Body, behind);
                break;
            default:
                IReadOnlyList<SyntaxNode> children = node.Children;
                for (int index = 0; index < children.Count; index++)
                {
                    Visit(children[index], behind);
                }

                break;
        }
    }
}
