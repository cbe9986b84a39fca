using System.Text;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>A pattern with every reference replaced by its entry, the types that its fields declare, and what to warn of.</summary>
/// <remarks>A few entries that each use the next twice can ask for more memory than there is, so the size limit holds here too.</remarks>
internal sealed class Expansion
{
    private readonly Dictionary<string, NamedPattern> _entries;
    private readonly Dictionary<NamedPattern, Use> _uses = [];
    private readonly Dictionary<string, Binding> _bindings = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string?> _types = new(FieldNames.Comparer);
    private readonly Stack<(string? Name, Use Use, int Next)> _path = new();
    private long _bytesLeft;

    public Expansion(NamedPattern root, Dictionary<string, NamedPattern> entries, long sizeLimit)
    {
        (_entries, _bytesLeft) = (entries, Math.Min(sizeLimit, PatternLimits.DefaultSize) / 2);
        long maxLength = Math.Min(PatternLimits.MaxLength, sizeLimit / NamedPattern.BytesPerChar);
        var source = new StringBuilder();
        _path.Push((null, UseOf(root), 0));
        while (_path.Count > 0)
        {
            (string? name, Use use, int next) = _path.Pop();
            NamedPattern.Piece piece = use.Pieces[next];
            source.Append(source.Length + piece.Text.Length <= maxLength ? piece.Text : throw root.TooLarge());
            use.IsOpen = piece.Reference is not null;
            if (piece.Reference is { } reference)
            {
                _path.Push((name, use, next + 1));
                _path.Push((reference.Name, Follow(use, next, reference), 0));
            }
        }

        Source = source.ToString();
    }

    public string Source { get; }

    public Dictionary<string, string> FieldTypes => _types.Where(static each => each.Value is not null)
        .ToDictionary(static each => FieldNames.Of(each.Key), static each => each.Value!, FieldNames.Comparer);

    public IEnumerable<string> Warnings => _uses.Keys.Select(static each => each.Warning).OfType<string>();

    private Use Follow(Use user, int piece, PatternReference reference)
    {
        string wanted = reference.Name ?? throw Malformed(user.Entry, reference.Offset);
        Binding binding = user.Bindings[piece] ??= BindingOf(wanted);
        NamedPattern target = (binding.Entry = user.Pieces[piece].Definition ?? binding.Entry)
            ?? throw user.Entry.Error(RegexpErrorKind.InvalidReference, $"undefined pattern %{{{wanted}}}", reference.Offset);
        if (target.Source.Length == 0 && target.IsFromFile)
        {
            throw target.Error(RegexpErrorKind.InvalidReference, $"no pattern after the name of %{{{wanted}}}", 0);
        }

        Use use = UseOf(target);
        if (use.IsOpen)
        {
            IEnumerable<string?> cycle = _path.Select(static step => step.Name).Reverse().SkipWhile(each => each != wanted);
            throw user.Entry.Error(
                RegexpErrorKind.NeverEndingRecursion, $"circular pattern {string.Join(" -> ", cycle)} -> {wanted}", reference.Offset);
        }

        if (reference.Group is { } field)
        {
            _types[field] = _types.TryGetValue(field, out string? known) ? FieldType.Common(known, reference.Type) : reference.Type;
        }

        return use;
    }

    private Binding BindingOf(string name) => _bindings.TryGetValue(name, out Binding? known)
        ? known
        : _bindings[name] = new() { Entry = _entries.TryGetValue(name, out NamedPattern? entry) ? entry : null };

    private Use UseOf(NamedPattern entry)
    {
        if (!_uses.TryGetValue(entry, out Use? use))
        {
            NamedPattern.Cutting cutting = entry.CutWithin(_bytesLeft);
            _bytesLeft -= Math.Max(cutting.Bytes, NamedPattern.BytesPerChar * (long)entry.Source.Length);
            _uses[entry] = use = new(entry, cutting.Pieces);
        }

        return use;
    }

    // When a file gives an entry such a name as MY-PAT, the fault is on that line.
    private RegexpSyntaxException Malformed(NamedPattern user, int offset)
    {
        string text = PatternReference.TextAt(user.Source, offset);
        string name = text.Substring("%{".Length).Split(':', '}')[0];
        return !PatternReference.IsName(name) && _entries.TryGetValue(name, out NamedPattern? entry)
            ? entry.Error(RegexpErrorKind.InvalidReference, $"malformed name in {text} (use ASCII letters, digits and underscores)", 0)
            : user.Malformed(offset);
    }

    /// <summary>What a name stands for at this point of the expansion.</summary>
    private sealed class Binding
    {
        public NamedPattern? Entry { get; set; }
    }

    /// <summary>An entry in this expansion. Each of its references looks its name up once, however often the entry is used.</summary>
    private sealed class Use(NamedPattern entry, List<NamedPattern.Piece> pieces)
    {
        public NamedPattern Entry => entry;

        public List<NamedPattern.Piece> Pieces => pieces;

        public Binding?[] Bindings { get; } = new Binding?[pieces.Count];

        /// <summary>Whether it is being expanded, so that to meet it again is to go in a circle.</summary>
        public bool IsOpen { get; set; }
    }
}
