namespace RubyRegex.Engine.Ir;

/// <summary>How the matches of a node can begin.</summary>
internal sealed class Lead
{
    public static Lead Of(Node node) => node.CachedLead ??= new Lead();
}
