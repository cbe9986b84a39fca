namespace RubyRegex.Engine.Ir;

/// <summary>Two or more nodes, one after another.</summary>
internal sealed class Sequence : Node
{
    private Sequence(Node[] items, int minLength, int maxLength, Traits traits, int size)
        : base(minLength, maxLength, traits, size, IntPtr.Size * items.Length) => Items = items;

    public readonly Node[] Items;

    public override IReadOnlyList<Node> Children => Items;

    /// <summary>Takes ownership of the array. Fewer than two items need no sequence.</summary>
    public static Node Of(params Node[] items)
    {
        (int minLength, int maxLength, Traits traits, int size) = (0, 0, Traits.None, 1);
        foreach (Node item in items)
        {
            minLength = Add(minLength, item.MinLength);
            maxLength = Add(maxLength, item.MaxLength);
            traits |= item.Traits;
            size = Add(size, item.Size);
        }

        return items.Length switch
        {
            0 => Empty.Instance,
            1 => items[0],
            _ => new Sequence(items, minLength, maxLength, traits, size),
        };
    }

    public override Node With(Node[] children) => Of(children);
}

/// <summary>Two or more branches, tried in order.</summary>
internal sealed class Alternation : Node
{
    private Alternation(Node[] branches, int minLength, int maxLength, Traits traits, int size)
        : base(minLength, maxLength, traits, size, IntPtr.Size * branches.Length) => Branches = branches;

    public readonly Node[] Branches;

    public override IReadOnlyList<Node> Children => Branches;

    /// <summary>Takes ownership of the array. Fewer than two branches need no alternation.</summary>
    public static Node Of(params Node[] branches)
    {
        (int minLength, int maxLength, Traits traits, int size) = (Unbounded, 0, Traits.Choice, 1);
        foreach (Node branch in branches)
        {
            minLength = Math.Min(minLength, branch.MinLength);
            maxLength = Math.Max(maxLength, branch.MaxLength);
            traits |= branch.Traits;
            size = Add(size, branch.Size);
        }

        return branches.Length switch
        {
            0 => OneOf.Nothing,
            1 => branches[0],
            _ => new Alternation(branches, minLength, maxLength, traits, size),
        };
    }

    public override Node With(Node[] children) => Of(children);
}

/// <summary>Keeps the first way in which its body matches: <c>(?>…)</c>, and what possessive quantifiers lower to.</summary>
internal sealed class Atomic(Node body) : Wrapper(body, body.MinLength, body.MaxLength, Traits.Directed, atomic: true)
{
    public override Node With(Node body) => new Atomic(body);
}

/// <summary>
/// Goes on with <see cref="Yes"/> after the first match of <see cref="Condition"/>, or with <see cref="No"/> when there is none.
/// </summary>
/// <remarks>
/// The condition is a <see cref="GroupTest"/> in Ruby. In Oniguruma it can be any pattern, and what it consumes stays consumed.
/// </remarks>
internal sealed class Conditional(Node condition, Node yes, Node no) : Node(
    Math.Min(Add(condition.MinLength, yes.MinLength), no.MinLength),
    Math.Max(Add(condition.MaxLength, yes.MaxLength), no.MaxLength),
    condition.Traits | yes.Traits | no.Traits | Traits.Choice |
        (condition.MaxLength > 0 || yes.MaxLength > 0 || no.MaxLength > 0 ? Traits.Directed : Traits.None),
    Add(Add(condition.Size, 1), Add(yes.Size, no.Size)))
{
    public readonly Node Condition = condition;

    public readonly Node Yes = yes;

    public readonly Node No = no;

    public override IReadOnlyList<Node> Children => [Condition, Yes, No];

    public override Node With(Node[] children) => new Conditional(children[0], children[1], children[2]);
}
