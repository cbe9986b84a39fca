using Lexer;

if (args is not [string path] || !File.Exists(path))
{
    Console.Error.WriteLine("usage: Lexer SOURCE_FILE");
    return 2;
}

try
{
    foreach (Token token in new Tokenizer(File.ReadAllText(path)).ReadAll())
    {
        Console.WriteLine($"{token.Index,4} {token.Kind,-12} {token.Text.ReplaceLineEndings(@"\n")}");
    }

    return 0;
}
catch (FormatException error)
{
    Console.Error.WriteLine($"{path}: {error.Message}");
    return 1;
}
