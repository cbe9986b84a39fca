using System.Text;
using RubyRegex.Conformance;

namespace RubyRegex.Benchmarks;

/// <summary>Generates texts that look like what people search. The same name always gives the same text.</summary>
internal sealed class SampleText
{
    private const int DefaultLength = 400_000;

    private static readonly string[] English = ("the of and to a in was that it with for as had on at by from they not but were which an "
        + "one been their when there would into more time could over after only other before through water between harbour morning "
        + "against small house letter without evening village nothing station question walking returned suddenly carefully mountain "
        + "remembering information government quietly thinking discovery neighbourhood conversation extraordinary").Split(' ');

    private static readonly string[] Russian =
        ("и в не на что он с как по это она из за было так когда уже только время через город утро дорога "
        + "письмо вечером станция вопрос деревня быстро человек спокойно разговор путешествие обстоятельство неожиданно").Split(' ');

    private static readonly string[] Greek =
        "και το να η της ο με για από στο είναι δρόμος θάλασσα πρωί λιμάνι ταξίδι γράμμα σταθμός ερώτηση".Split(' ');
    private static readonly string[] Japanese = "の は を に が と で から です ました 朝 駅 手紙 港 村 質問 時間 旅行 静か ホテル ニュース コーヒー 天気予報".Split(' ');

    private readonly Dice _dice = new(2026);

    public static string Generate(string name)
    {
        var text = new StringBuilder();
        foreach (string line in Lines(name).TakeWhile(_ => text.Length < DefaultLength))
        {
            text.Append(line).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Writes a file of at least some bytes, which repeats a text's first lines.</summary>
    public static void Write(string name, string path, long length)
    {
        const int LinesInBlock = 100_000;
        byte[] block = Encoding.UTF8.GetBytes(string.Join('\n', Lines(name).Take(LinesInBlock)) + "\n");
        using FileStream file = File.Create(path);
        do
        {
            file.Write(block);
        }
        while (file.Length < length);
    }

    /// <summary>An endless text's lines.</summary>
    public static IEnumerable<string> Lines(string name)
    {
        var sample = new SampleText();
        Func<string> nextLine = name switch
        {
            "prose.txt" => () => sample.Paragraph(English, "Lisbon Danube Monday October Atlantic Kilimanjaro"),
            "russian.txt" => () => sample.Paragraph(Russian, "Волга Байкал Урал Новгород"),
            "mixed.txt" => sample.MixedLine,
            "service.log" => sample.LogLine,
            "fields.txt" => sample.Field,
            "source.rb" => sample.CodeLine,
            "records.json" => sample.JsonLine,
            "genome.txt" => () => sample._dice.Repeat(70, 70, () => sample._dice.Word("A A C G T T")),
            "dump.txt" => sample.DumpLine,
            "table.csv" => sample.CsvLine,
            _ => throw new ArgumentException($"There is no sample text '{name}'.", nameof(name)),
        };
        while (true)
        {
            yield return nextLine();
        }
    }

    /// <summary>Early words are far likelier than late ones, as in a real language.</summary>
    private string Word(string[] words) => words[_dice.Between(0, _dice.Between(0, words.Length - 1))];

    private string Paragraph(string[] words, string names) => _dice.Repeat(1, 3, () => Sentence(words, names), " ");

    private string Sentence(string[] words, string names)
    {
        string body = _dice.Repeat(4, 14, () => (_dice.Percent(2) ? _dice.Word(names) : Word(words)) + (_dice.Percent(7) ? "," : ""), " ");
        string sentence = char.ToUpperInvariant(body[0]) + body[1..].TrimEnd(',') + _dice.Word(". . . . ? !");
        return _dice.Percent(10) ? $"\"{sentence}\"" : sentence;
    }

    private string MixedLine() => _dice.Between(0, 3) switch
    {
        0 => Paragraph(Greek, "Αθήνα Κρήτη"),
        1 => _dice.Repeat(8, 30, () => Word(Japanese)) + "。",
        2 => Paragraph(Russian, "Волга Байкал"),
        _ => Paragraph(English, "Zürich São Málaga") + (_dice.Percent(30) ? " " + _dice.Word("😀 🚀 🌊 🎉") : ""),
    };

    private string Digits(int count) => _dice.Repeat(count, count, () => $"{_dice.Between(0, 9)}");

    private string Hex(int count) => _dice.Repeat(count, count, () => $"{_dice.Between(0, 15):x}");

    private string Address() => _dice.Repeat(4, 4, () => $"{_dice.Between(1, 270)}", ".");

    private string Uuid() => $"{Hex(8)}-{Hex(4)}-4{Hex(3)}-a{Hex(3)}-{Hex(12)}";

    private string Date() => $"20{_dice.Between(10, 26)}-{_dice.Between(1, 13):00}-{_dice.Between(1, 31):00}";

    private string Email() => $"{Word(English)}.{Word(English)}{_dice.Between(1, 99)}@{Word(English)}.example";

    private string Identifier() => _dice.Repeat(1, 3, () => _dice.Pick<string>(English), "_");

    private string LogLine()
    {
        string level = _dice.Percent(1) ? "ERROR" : _dice.Word("INFO INFO INFO INFO DEBUG DEBUG WARN");
        string message = _dice.Between(0, 99) switch
        {
            < 55 => $"{_dice.Word("GET GET POST PUT")} /api/v{_dice.Between(1, 3)}/{Identifier()}/{Digits(5)} "
                + $"status={_dice.Word("200 200 200 201 304 404 503")} duration={_dice.Between(1, 2500)}ms client={Address()}",
            < 80 => $"job={Uuid()} queue={Identifier()} attempt={_dice.Between(1, 5)} note=\"{Word(English)} {Word(English)}\"",
            < 97 => $"sent {Word(English)} {Word(English)} to {Email()}",
            _ => $"{_dice.Word("Timeout Socket Argument")}Exception: connection {_dice.Word("refused reset closed")} by {Address()}",
        };
        string time = $"{_dice.Between(0, 23):00}:{_dice.Between(0, 59):00}:{_dice.Between(0, 59):00}.{Digits(3)}";
        return $"{Date()}T{time}Z {level} [{_dice.Word("web worker mailer cache")}-{_dice.Between(1, 16)}] {message}";
    }

    private string Field()
    {
        string value = _dice.Between(0, 6) switch
        {
            0 => Email(),
            1 => Uuid(),
            2 => Date(),
            3 => Address(),
            4 => _dice.Repeat(3, 3, () => $"{_dice.Between(0, 20)}", ".") + _dice.Pick("", "", "-rc.1", $"+{Hex(6)}"),
            5 => $"{_dice.Word("Blue Tall quiet")}{Word(English)}{_dice.Between(0, 999)}{_dice.Pick("!", "#", "")}",
            _ => $"+{_dice.Between(1, 99)} ({Digits(3)}) {Digits(3)}-{Digits(4)}",
        };
        return _dice.Percent(15) ? value.Insert(_dice.Between(0, value.Length), _dice.Pick(" ", "..", "@")) : value;
    }

    private string Value() => _dice.Between(0, 5) switch
    {
        0 => $"{_dice.Between(0, 9999)}",
        1 => $"{_dice.Between(0, 99)}.{Digits(2)}",
        2 or 3 => $"\"{Word(English)} {_dice.Pick("", "", "\\\"", "\\n")}{Word(English)}\"",
        4 => _dice.Word("true false"),
        _ => $"[{Digits(1)}, {_dice.Between(10, 99)}]",
    };

    private string Call(int depth) =>
        $"{Identifier()}({_dice.Repeat(0, 3, () => depth > 0 && _dice.Percent(30) ? Call(depth - 1) : Value(), ", ")})";

    private string CodeLine() => new string(' ', 2 * _dice.Between(0, 3)) + _dice.Between(0, 9) switch
    {
        0 => $"# {Sentence(English, "TODO FIXME")}",
        1 => $"def {Identifier()}({Identifier()})",
        2 => $"{_dice.Word("if unless while")} @{Identifier()} {_dice.Word("== <= != &&")} {Value()}",
        3 => _dice.Word("end end else"),
        4 => $"return :{Identifier()}",
        _ => $"{Identifier()} = {Call(depth: 2)}",
    };

    private string DumpLine() => _dice.Repeat(8, 8, () => _dice.Percent(1) ? Hex(2).PadLeft(16, '0') : new string('0', 16));

    private string JsonLine() => $"{{{_dice.Repeat(2, 7, () => $"\"{Identifier()}\": {Value()}", ", ")}}}";

    private string CsvLine() =>
        $"{Digits(6)},{Date()},{Email()},\"{Word(English)}, {Word(English)}\","
        + $"{_dice.Between(0, 999)}.{Digits(2)},{_dice.Pick("", Word(English))}";
}
