// Prints a source file as coloured HTML. All of this is plain TextMateSharp: the package alone takes the native code away.
using System.Net;
using TextMateSharp.Grammars;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

var options = new RegistryOptions(ThemeName.LightPlus);
if (args is not [string path] || options.GetScopeByExtension(Path.GetExtension(path)) is not { } scope)
{
    Console.Error.WriteLine("usage: Highlighter FILE, with an extension that one of the bundled grammars reads");
    return 2;
}

var registry = new Registry(options);
IGrammar grammar = registry.LoadGrammar(scope);
Theme theme = registry.GetTheme();
IStateStack? state = null;
Console.WriteLine("<pre>");
foreach (string line in File.ReadLines(path))
{
    ITokenizeLineResult result = grammar.TokenizeLine(line, state, TimeSpan.FromSeconds(10));
    state = result.RuleStack;
    foreach (IToken token in result.Tokens)
    {
        string html = WebUtility.HtmlEncode(line[Math.Min(token.StartIndex, line.Length)..Math.Min(token.EndIndex, line.Length)]);
        ThemeTrieElementRule? rule = theme.Match(token.Scopes).Find(static rule => rule.foreground > 0);
        Console.Write(rule is null || html == "" ? html : $"<span style=\"color:{theme.GetColor(rule.foreground)}\">{html}</span>");
    }

    Console.WriteLine();
}

Console.WriteLine("</pre>");
return 0;
