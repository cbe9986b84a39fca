namespace RubyRegex.Benchmarks;

/// <summary>Plain text or a group's number, from a Ruby template that has to be restated for another engine.</summary>
internal readonly record struct TemplatePiece(string Text, int? Group)
{
    private static readonly Regexp Piece = new(@"\\(\d)|\\\\|[^\\]+|\\");

    public static TemplatePiece[] Parse(string template) =>
        [.. Piece.Matches(template).Select(piece => piece[1] is [var digit] ? new TemplatePiece("", digit - '0') : Plain(piece[0]!))];

    private static TemplatePiece Plain(string text) => new(text == @"\\" ? @"\" : text, Group: null);
}
