namespace RubyRegex.Engine.Ir;

/// <summary>A subtree that stands in many places and is compiled once. Passes see a leaf.</summary>
/// <remarks>The body has no groups, and is atomic or of bounded length, so its states never depend on the loops around a use.</remarks>
internal sealed class Outlined(Node body) : Node(body.MinLength, body.MaxLength, body.Traits)
{
    public readonly Node Body = body;
}
