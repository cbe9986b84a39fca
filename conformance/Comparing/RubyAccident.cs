using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Conformance;

/// <summary>A way in which Ruby contradicts itself, and how to ask it the same question so that the accident does not happen.</summary>
/// <param name="Kind">The name in docs/compatibility.md and in the list of known differences.</param>
/// <param name="Restate">A question with the same right answer; <see langword="null"/> where the accident cannot apply.</param>
internal sealed record RubyAccident(string Kind, Func<TestCase, TestCase?> Restate)
{
    /// <summary>Ruby works out nothing about where a match can begin when one alternative tells it nothing.</summary>
    public static RubyAccident Optimizer { get; } = Respelling("optimizer", spelling => $"(?:(?!)|{spelling.Group})");

    /// <summary>The narrower ones come first, because the last respelling also avoids some of them.</summary>
    public static IReadOnlyList<RubyAccident> All { get; } =
    [
        // Any other search raises the error that rindex lets pass.
        new("empty-wide-subject", question =>
            question.Operation == "rindex" && question["subject"] is JsonObject subject && subject["hex"] is ""
                ? question.Without("args").With("op", "match")
                : null),

        // Appending nothing leaves a scanner as a true copy would.
        new("scanner-dup", question => question.Operation == "strscan" && question.Arguments.Any(IsDup)
            ? question.With("args", question.Arguments.Select(step => IsDup(step) ? new List<object?> { "concat", "" } : step).ToList())
            : null),

        // An empty look-behind makes Ruby find the previous character afresh.
        Rewriting("empty-reference", (node, text) => node is BackreferenceNode ? $"(?:{text}(?<=))" : text),

        // On backtracking, Ruby restores a group's start when something refers to it, and its end too when that names a level.
        Respelling("stale-capture", spelling => $"{spelling.Group}(?:(?!){spelling.References("")}|)"),
        Respelling("stale-capture", spelling => $"{spelling.Group}(?:(?!){spelling.References("+0")}|)"),
        Respelling("negated-member", PadClasses),
        Respelling("look-behind-fold", SpellOutLookBehinds),
        Rewriting("conditional-class", (node, text) =>
            node is ConditionalNode { No: EmptyNode } && text is [.., not '|', ')'] ? $"{text[..^1]}|)" : text),

        // Ruby makes a loop over one character possessive only when it can tell what follows.
        Rewriting("optimizer", (node, text) => node is QuantifierNode { Body.Children: [] } ? $"(?:{text}(?:|(?!)))" : text),
        Optimizer,
    ];

    private static bool IsDup(object? step) => step is List<object?> and ["dup"];

    private static RubyAccident Rewriting(string kind, Func<SyntaxNode, string, string> rewrite) =>
        Respelling(kind, spelling => spelling.Rewrite(rewrite));

    private static RubyAccident Respelling(string kind, Func<Spelling, string> respell) => new(kind, question =>
    {
        TestCase restated = question.Operation is "strscan" or "frame" ? question.With("args", RespellArgument(question["args"], respell))
            : Spelling.Of(question["pattern"], question["flags"]) is { } spelling
                ? question.With("pattern", spelling.Encode(respell(spelling)))
            : question;
        return restated.Question == question.Question ? null : restated;
    });

    private static object? RespellArgument(object? argument, Func<Spelling, string> respell) => argument switch
    {
        List<object?> items => items.ConvertAll(item => RespellArgument(item, respell)),
        JsonObject regexp when Spelling.Of(regexp["pattern"], regexp["flags"]) is { } spelling =>
            new JsonObject { ["pattern"] = spelling.Encode(respell(spelling)), ["flags"] = regexp["flags"] ?? "" },
        _ => argument,
    };

    /// <summary>Gives each class a long character that no subject has, and keeps its negations clear of U+0000.</summary>
    private static string PadClasses(Spelling spelling)
    {
        string last = spelling.Encoding.IsUnicode ? char.ConvertFromUtf32(CodePoint.MaxUnicode) : "\u00FC\u00FC";
        string padded = spelling.Rewrite((node, text) => node switch
        {
            CharacterClassNode { IsNegated: true } => $"[^[{text[2..]}{last}]",
            CharacterClassNode => $"[{text}{last}]",
            _ => text,
        });
        return spelling.Encoding.IsAsciiCompatible ? padded : padded.Replace("[^", $"[^\u0001-{last}&&", StringComparison.Ordinal);
    }

    /// <summary>Writes the caseless text of each positive look-behind as one class for each character of its folding.</summary>
    private static string SpellOutLookBehinds(Spelling spelling)
    {
        CaseFolding folding = spelling.Folding;
        string Classes(IEnumerable<int> folded) =>
            $"(?-i:{string.Concat(folded.Select(code => spelling.Class(folding.Equivalents(code))))})";

        int[] Fold(int code)
        {
            int[] buffer = new int[CaseFolding.MaxFoldLength];
            return buffer[..folding.Fold(code, buffer)];
        }

        // A class stands for itself or any long folding of a member. Ruby allows those lengths only where it is the whole look-behind.
        string Alternatives(SyntaxNode set, string text)
        {
            CodePointSet members = ClassMembers.Of(set, spelling.Encoding);
            string[] folds = [.. from fold in folding.MultiCharacterFolds where fold.Sources.Overlaps(members) select Classes(fold.Folded)];
            return folds is [] ? text : $"(?<=(?-i:{spelling.Class(folding.Close(members))})|{string.Join('|', folds)})";
        }

        return spelling.Rewrite((node, text) => node switch
        {
            LiteralNode { IgnoreCase: true } literal when spelling.IsInLookBehind(node) => Classes(literal.Codes.SelectMany(Fold)),
            LookbehindNode { IsNegated: false } lookbehind when CaselessSetOf(lookbehind.Body) is { } set => Alternatives(set, text),
            _ => text,
        });
    }

    private static SyntaxNode? CaselessSetOf(SyntaxNode node) => node switch
    {
        PassiveGroupNode group => CaselessSetOf(group.Body),
        CharacterClassNode { IgnoreCase: true, IsNegated: false } or PropertyNode { IgnoreCase: true, IsNegated: false } => node,
        _ => null,
    };
}
