using System.Text;

namespace RubyRegex.Api;

/// <summary>A pattern with every reference replaced by its entry, the types that its fields declare, and what to warn of.</summary>
internal sealed record Expansion(string Source, Dictionary<string, string> FieldTypes, IEnumerable<string> Warnings)
{
    // A few entries that each use the next twice can otherwise ask for more memory than there is.
    private const int MaxLength = 16 << 20;

    public static Expansion Of(NamedPattern root, Dictionary<string, NamedPattern> entries)
    {
        var source = new StringBuilder();
        var types = new Dictionary<string, string?>(StringComparer.Ordinal);
        var used = new HashSet<NamedPattern>();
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

            if (piece.Reference is not { } reference)
            {
                open.Remove(entry);
                continue;
            }

            string wanted = reference.Name ?? throw Malformed(entry, reference.Offset, entries);
            path.Push((name, entry, next + 1));
            if (piece.Definition is not null)
            {
                defined[wanted] = piece.Definition;
            }

            if (!defined.TryGetValue(wanted, out NamedPattern? target) && !entries.TryGetValue(wanted, out target))
            {
                throw entry.Error(RegexpErrorKind.InvalidReference, $"undefined pattern %{{{wanted}}}", reference.Offset);
            }

            if (target.Source.Length == 0 && target.IsFromFile)
            {
                throw target.Error(RegexpErrorKind.InvalidReference, $"no pattern after the name of %{{{wanted}}}", 0);
            }

            used.Add(target);
            if (!open.Add(target))
            {
                IEnumerable<string?> cycle = path.Select(static step => step.Name).Reverse().SkipWhile(each => each != wanted);
                throw entry.Error(
                    RegexpErrorKind.NeverEndingRecursion, $"circular pattern {string.Join(" -> ", cycle)} -> {wanted}", reference.Offset);
            }

            if (reference.Group is { } field)
            {
                types[field] = types.TryGetValue(field, out string? known) ? FieldPlan.CommonType(known, reference.Type) : reference.Type;
            }

            path.Push((wanted, target, 0));
        }

        return new(
            source.ToString(),
            types.Where(static each => each.Value is not null).ToDictionary(static each => each.Key, static each => each.Value!),
            used.Select(static each => each.Warning).OfType<string>());
    }

    // When a file gives an entry such a name as MY-PAT, the fault is on that line.
    private static RegexpSyntaxException Malformed(NamedPattern user, int offset, Dictionary<string, NamedPattern> entries)
    {
        string text = PatternReference.TextAt(user.Source, offset);
        string name = text.Substring("%{".Length).Split(':', '}')[0];
        return !PatternReference.IsName(name) && entries.TryGetValue(name, out NamedPattern? entry)
            ? entry.Error(RegexpErrorKind.InvalidReference, $"malformed name in {text} (use ASCII letters, digits and underscores)", 0)
            : user.Malformed(offset);
    }
}
