using System.Diagnostics;
using System.Globalization;
using TextMateSharp.Grammars;
using TextMateSharp.Registry;

// tokens FILE…   prints every token with its scopes
// once FILE…     tokenizes, and prints nothing
// warm FILE…     prints the seconds of each file's best pass
// native FILE…   tokenizes, and prints whether the native library was loaded
var options = new RegistryOptions(ThemeName.DarkPlus);
var registry = new Registry(options);
string[] paths = args[1..];
switch (args[0])
{
    case "tokens":
        Array.ForEach(paths, path => Prepare(path, Console.Out)());
        break;
    case "warm":
        Action[] passes = Array.ConvertAll(paths, path => Prepare(path, output: null));
        double[] best = Array.ConvertAll(passes, _ => double.PositiveInfinity);
        TimeSpan turn = TimeSpan.FromSeconds(Math.Max(0.05, 1.0 / passes.Length));
        for (int round = 0; round < 8; round++)
        {
            best = [.. passes.Zip(best, (pass, earlier) => Math.Min(earlier, BestOf(pass, turn)))];
        }

        Array.ForEach(best, seconds => Console.WriteLine(seconds.ToString(CultureInfo.InvariantCulture)));
        break;
    default:
        Array.ForEach(paths, path => Prepare(path, output: null)());
        if (args[0] == "native")
        {
            Console.WriteLine(Process.GetCurrentProcess().Modules.Cast<ProcessModule>()
                .Any(module => module.ModuleName.StartsWith("libonig", StringComparison.Ordinal)));
        }

        break;
}

Action Prepare(string path, TextWriter? output)
{
    string scope = options.GetScopeByExtension(Path.GetExtension(path)) ?? throw new ArgumentException($"No grammar reads {path}.");
    IGrammar grammar = registry.LoadGrammar(scope);
    string[] lines = File.ReadAllLines(path);
    return () =>
    {
        output?.WriteLine($"== {scope}");
        IStateStack? state = null;
        foreach (string line in lines)
        {
            ITokenizeLineResult result = grammar.TokenizeLine(line, state, TimeSpan.MaxValue);
            state = result.RuleStack;
            output?.WriteLine(string.Join(" | ",
                result.Tokens.Select(token => $"{token.StartIndex}-{token.EndIndex} {string.Join(' ', token.Scopes)}")));
        }
    };
}

static double BestOf(Action pass, TimeSpan turn)
{
    double best = double.PositiveInfinity;
    for (var total = Stopwatch.StartNew(); total.Elapsed < turn;)
    {
        long start = Stopwatch.GetTimestamp();
        pass();
        best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    return best;
}
