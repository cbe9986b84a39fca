using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>A node of the intermediate representation: a pattern with its options resolved and its case folding expanded.</summary>
/// <remarks>Nodes are immutable and may be shared. Each works out its facts from its children's, so reading one never recurses.</remarks>
internal abstract class Node
{
    /// <summary>The length or count that stands for "no bound".</summary>
    public const int Unbounded = int.MaxValue;

    private protected Node(int minLength, int maxLength, Traits traits, int size = 1, long arrayBytes = 0)
    {
        const int NodeBytes = 56, ArrayHeaderBytes = 24;
        BuildMeter.Charge(NodeBytes + (arrayBytes == 0 ? 0 : ArrayHeaderBytes + arrayBytes));
        MinLength = minLength;
        MaxLength = maxLength;
        Traits = traits;
        Size = size;
    }

    /// <summary>No match of the node consumes fewer characters.</summary>
    public readonly int MinLength;

    /// <summary>No match of the node consumes more characters.</summary>
    public readonly int MaxLength;

    /// <summary>What the node or its descendants use.</summary>
    public readonly Traits Traits;

    /// <summary>How many nodes and literal characters the subtree holds.</summary>
    public readonly int Size;

    /// <summary>How the node's matches can begin; the cache of <see cref="Lead.Of"/>.</summary>
    public Lead? CachedLead;

    public virtual IReadOnlyList<Node> Children => [];

    /// <summary>The characters that the node matches, if it matches exactly one and does nothing else.</summary>
    public virtual CodePointSet? SingleCharacter => null;

    public bool Has(Traits traits) => (Traits & traits) != 0;

    /// <summary>The same node over other children, given in the order of <see cref="Children"/>.</summary>
    public virtual Node With(Node[] children) => this;

    /// <summary>The node and everything under it, parents first. Does not follow calls.</summary>
    public IEnumerable<Node> Subtree() => Subtrees([this]);

    public static IEnumerable<Node> Subtrees(Node[] roots)
    {
        var pending = new Stack<Node>(roots);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            yield return node;
            IReadOnlyList<Node> children = node.Children;
            for (int i = children.Count - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }

    /// <summary>Adds lengths, stopping at <see cref="Unbounded"/>.</summary>
    public static int Add(int left, int right) => (int)Math.Min((long)left + right, Unbounded);

    /// <summary>Multiplies lengths, stopping at <see cref="Unbounded"/>.</summary>
    public static int Multiply(int left, int right) => (int)Math.Min((long)left * right, Unbounded);
}

/// <summary>A node with one child. One that is atomic leaves none of its body's choices behind.</summary>
internal abstract class Wrapper(Node body, int minLength, int maxLength, Traits traits, bool atomic = false)
    : Node(minLength, maxLength, (atomic ? body.Traits & ~Traits.Choice : body.Traits) | traits, Add(body.Size, 1))
{
    public readonly Node Body = body;

    public sealed override IReadOnlyList<Node> Children => [Body];

    public sealed override Node With(Node[] children) => With(children[0]);

    public abstract Node With(Node body);
}
