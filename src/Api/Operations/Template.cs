using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Reads the templates of <c>sub</c> and <c>gsub</c>.</summary>
internal static class Template
{
    // A longer template is not worth keeping alive for the next call.
    private const int LongestKept = 256;

    private const int KeptForSpans = 4;

    public static Template<TUnit> Of<TUnit>(Regexp regexp, Subject<TUnit> text)
    {
        ParsedPattern pattern = regexp.Shape;
        if (pattern.LastTemplate is Template<TUnit> last && last.Text.IsSameInstance(text))
        {
            return last;
        }

        var template = new Template<TUnit>(text, Parse(pattern, text), pattern.Names);
        if (text.Length <= LongestKept)
        {
            pattern.LastTemplate = template;
        }

        return template;
    }

    /// <summary>The same for chars or UTF-8 that the caller owns; <see langword="null"/> for a template that stands for itself.</summary>
    public static Template<TUnit>? Of<TUnit>(Regexp regexp, ReadOnlySpan<TUnit> units)
    {
        TextView<TUnit> text = TextView.Of(units);
        if (text.IndexOf('\\', 0) < 0)
        {
            return null;
        }

        object?[] kept = regexp.Shape.SpanTemplates ??= new object?[KeptForSpans];
        foreach (object? each in kept)
        {
            if (each is Template<TUnit> known && known.Text.Length == units.Length && Unit.IndexOf(known.Text.Units, units) == 0)
            {
                return known;
            }
        }

        Subject<TUnit> copy = text.Copy(0, text.Length);
        var template =
            new Template<TUnit>(copy, Parse(regexp.Shape, copy) ?? [new(TemplatePartKind.Literal, 0, text.Length)], regexp.Shape.Names);
        if (text.Length <= LongestKept)
        {
            Array.Copy(kept, 0, kept, 1, kept.Length - 1);
            kept[0] = template;
        }

        return template;
    }

    /// <summary>The parts, or <see langword="null"/> for a template that stands for itself.</summary>
    private static TemplatePart[]? Parse<TUnit>(ParsedPattern pattern, Subject<TUnit> template)
    {
        TextView<TUnit> text = template.View;
        List<TemplatePart>? parts = null;
        int literalStart = 0;
        for (int index = 0; index < text.Length;)
        {
            (int code, int width) = text.Read(index);
            int escapeStart = index;
            index += width;
            if (code == '\\' && index < text.Length && ReadEscape(pattern, template, ref index) is { } part)
            {
                parts ??= [];
                AddLiteral(parts, literalStart, escapeStart);
                parts.Add(part);
                literalStart = index;
            }
        }

        if (parts is null)
        {
            return null;
        }

        AddLiteral(parts, literalStart, text.Length);
        return [.. parts];
    }

    private static void AddLiteral(List<TemplatePart> parts, int start, int end)
    {
        if (end > start)
        {
            parts.Add(new(TemplatePartKind.Literal, start, end));
        }
    }

    /// <summary>Reads what follows a backslash. An escape that means nothing stays as it is written.</summary>
    private static TemplatePart? ReadEscape<TUnit>(ParsedPattern pattern, Subject<TUnit> template, ref int index)
    {
        TextView<TUnit> text = template.View;
        (int code, int width) = text.Read(index);
        index += width;
        return code switch
        {
            '0' or '&' => new(TemplatePartKind.Group),

            // Beside named groups, a number stands for nothing.
            >= '1' and <= '9' => code - '0' < pattern.GroupCount && !pattern.CapturesOnlyNames
                ? new(TemplatePartKind.Group, code - '0')
                : new(TemplatePartKind.Literal),
            '`' => new(TemplatePartKind.PreMatch),
            '\'' => new(TemplatePartKind.PostMatch),
            '+' => new(TemplatePartKind.LastGroup),
            '\\' => new(TemplatePartKind.Literal, index - width, index),
            'k' when index < text.Length && text.Read(index).Code == '<' => ReadName(pattern, template, ref index),
            _ => null,
        };
    }

    private static TemplatePart ReadName<TUnit>(ParsedPattern pattern, Subject<TUnit> template, ref int index)
    {
        TextView<TUnit> text = template.View;
        int start = index = text.After(index);
        while (index < text.Length)
        {
            Character character = text.Read(index);
            index += character.Width;
            if (character.Code == '>')
            {
                string name = template.Slice(start, index - character.Width).ToString()!;

                // Ruby compares the bytes of names.
                bool isAlike = !pattern.Syntax.IsRuby || text.IsAsciiCompatible == pattern.Encoding.IsAsciiCompatible;
                return (isAlike ? pattern.Names.Find(name) : null) switch
                {
                    null => new(TemplatePartKind.UnknownName, start, index - character.Width),
                    [int only] => new(TemplatePartKind.Group, only),
                    int[] groups => new(TemplatePartKind.SharedName, Groups: groups),
                };
            }
        }

        return new(TemplatePartKind.UnclosedName);
    }
}

/// <summary>A template, read for one regexp. As in Ruby, its mistakes show only when there is a match to expand it for.</summary>
internal sealed class Template<TUnit>(Subject<TUnit> text, TemplatePart[]? parts, GroupNames names)
    : Replacement<TUnit>(parts is not null && Array.Exists(parts, static part => part.ReadsCaptures))
{
    public Subject<TUnit> Text { get; } = text;

    /// <summary>Whether it copies the text before or after a match.</summary>
    public bool ReadsWholeText =>
        parts is not null && Array.Exists(parts, static part => part.Kind is TemplatePartKind.PreMatch or TemplatePartKind.PostMatch);

    public override Subject<TUnit> Evaluate(Regexp regexp, Subject<TUnit> subject, in MatchScan<TUnit> scan, ref CopyMeter copies) =>
        Expand(subject, scan.Offsets.Slice(0, NeedsCaptures ? 2 * regexp.Shape.GroupCount : 2), ref copies);

    public Subject<TUnit> Expand(Subject<TUnit> subject, ReadOnlySpan<int> offsets, ref CopyMeter copies)
    {
        if (parts is null)
        {
            return Text;
        }

        // Ruby starts the value as binary, and lets its pieces decide.
        RubyEncoding? encoding = Text.Encoding == subject.Encoding ? subject.Encoding : RubyEncoding.Binary;
        var builder = new TextBuilder<TUnit>(stackalloc char[TextBuilder<TUnit>.StackChars], encoding);
        AppendTo(ref builder, subject, offsets, ref copies);
        return builder.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTo(
        ref TextBuilder<TUnit> builder, Subject<TUnit> subject, scoped ReadOnlySpan<int> offsets, scoped ref CopyMeter copies)
    {
        if (parts is null)
        {
            builder.Append(Text);
        }
        else
        {
            AppendParts(ref builder, subject, offsets, ref copies);
        }
    }

    /// <summary>The same into a caller's buffer.</summary>
    public void WriteTo(
        ref TextOutput<TUnit> output, ReadOnlySpan<TUnit> subject, scoped ReadOnlySpan<int> offsets, scoped ref CopyMeter copies)
    {
        ReadOnlySpan<TUnit> own = Text.Units;
        foreach (ref readonly TemplatePart part in parts.AsSpan())
        {
            if (part.Kind == TemplatePartKind.Literal)
            {
                copies.AddFree(part.End - part.Start);
                output.Write(own.Slice(part.Start, part.End - part.Start));
            }
            else if (PlaceOf(in part, subject.Length, offsets) is ( >= 0 and int start, int end))
            {
                copies.Add(end - start);
                output.Write(subject.Slice(start, end - start));
            }
        }
    }

    private void AppendParts(
        ref TextBuilder<TUnit> builder, Subject<TUnit> subject, scoped ReadOnlySpan<int> offsets, scoped ref CopyMeter copies)
    {
        foreach (ref readonly TemplatePart part in parts.AsSpan())
        {
            if (part.Kind == TemplatePartKind.Literal)
            {
                builder.Append(Text.Units.Slice(part.Start, part.End - part.Start), Text.Encoding);
                continue;
            }

            (int start, int end) = PlaceOf(in part, subject.Length, offsets);
            if (start >= 0)
            {
                copies.Add(end - start);
                builder.Append(subject.Units.Slice(start, end - start), subject.Encoding);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) PlaceOf(in TemplatePart part, int subjectLength, ReadOnlySpan<int> offsets) =>
        part.Kind == TemplatePartKind.Group ? Place(offsets, part.Start) : Place(part, subjectLength, offsets);

    private static (int Start, int End) Place(ReadOnlySpan<int> offsets, int group) => (offsets[2 * group], offsets[(2 * group) + 1]);

    private static (int Start, int End) LastGroup(ReadOnlySpan<int> offsets)
    {
        int group = (offsets.Length / 2) - 1;
        while (group > 0 && offsets[2 * group] < 0)
        {
            group--;
        }

        return group > 0 ? Place(offsets, group) : (-1, -1);
    }

    private (int Start, int End) Place(in TemplatePart part, int subjectLength, ReadOnlySpan<int> offsets) => part.Kind switch
    {
        TemplatePartKind.PreMatch => (0, offsets[0]),
        TemplatePartKind.PostMatch => (offsets[1], subjectLength),
        TemplatePartKind.LastGroup => LastGroup(offsets),
        TemplatePartKind.SharedName => Place(offsets, names.Choose(part.Groups!, offsets.Slice(2))),
        TemplatePartKind.UnknownName => throw RegexpIndexException.NoGroup(Text.Slice(part.Start, part.End)),
        _ => throw new FormatException("invalid group name reference format").RaisedAs("RuntimeError"),
    };
}

/// <summary>A piece of a template.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Start">Where its text starts in the template, or the number of its group.</param>
/// <param name="End">Where its text ends.</param>
/// <param name="Groups">The groups that share its name.</param>
internal readonly record struct TemplatePart(TemplatePartKind Kind, int Start = 0, int End = 0, int[]? Groups = null)
{
    public bool ReadsCaptures =>
        Kind is TemplatePartKind.LastGroup or TemplatePartKind.SharedName || (Kind == TemplatePartKind.Group && Start > 0);
}

internal enum TemplatePartKind
{
    Literal,
    Group,
    SharedName,
    LastGroup,
    PreMatch,
    PostMatch,
    UnknownName,
    UnclosedName,
}
