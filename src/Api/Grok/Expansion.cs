using System.Text;

namespace RubyRegex.Api;

/// <summary>A pattern with every reference replaced by its entry, and the types that its fields declare.</summary>
internal sealed record Expansion(string Source, Dictionary<string, string> FieldTypes)
{
    // A few entries that each use the next twice can otherwise ask for more memory than there is.
    private const int MaxLength = 16 << 20;

    public static Expansion Of(NamedPattern root, Dictionary<string, NamedPattern> entries)
    {
        var source = new StringBuilder();
        var types = new Dictionary<string, string>(StringComparer.Ordinal);
        var defined = new Dictionary<string, NamedPattern>(StringComparer.Ordinal);
        var open = new HashSet<NamedPattern>();
        var path = new Stack<(string? Name, NamedPattern Entry, int Next)>([(null, root, 0)]);
        while (path.Count > 0)
        {
            (string? name, NamedPattern entry, int next) = path.Pop();
            NamedPattern.Piece piece = entry.Pieces[next];
            if (source.Append(piece.Text).Length > MaxLength)
            {
                throw root.Error(RegexpErrorKind.TooComplex, "pattern is too large once its names are expanded", 0);
            }

            if (piece.Reference is not { Name: { } wanted } reference)
            {
                open.Remove(entry);
                continue;
            }

            path.Push((name, entry, next + 1));
            if (piece.Definition is not null)
            {
                defined[wanted] = piece.Definition;
            }

            if (!defined.TryGetValue(wanted, out NamedPattern? target) && !entries.TryGetValue(wanted, out target))
            {
                throw entry.Error(RegexpErrorKind.InvalidReference, $"undefined pattern %{{{wanted}}}", reference.Offset);
            }

            if (!open.Add(target))
            {
                IEnumerable<string?> cycle = path.Select(static step => step.Name).Reverse().SkipWhile(each => each != wanted);
                throw entry.Error(
                    RegexpErrorKind.NeverEndingRecursion, $"circular pattern {string.Join(" -> ", cycle)} -> {wanted}", reference.Offset);
            }

            if (reference is { Group: { } field, Type: { } type } && !types.ContainsKey(field))
            {
                types.Add(field, type);
            }

            path.Push((wanted, target, 0));
        }

        return new(source.ToString(), types);
    }
}
