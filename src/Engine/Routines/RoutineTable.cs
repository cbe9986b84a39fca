using System.Text;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Routines;

/// <summary>Data that a routine hands to its host by number: a set of characters, caseless text, or a literal. Thread-safe.</summary>
/// <param name="numbers">The first and the last of each of a set's ranges; or the codes, or the units.</param>
/// <param name="set">The set, if it is at hand.</param>
internal sealed class RoutineTable(int[] numbers, CodePointSet? set = null)
{
    // A number is written in letters, from its lowest digit on. Its last letter is a capital.
    private const int Base = 26;

    private Array? _units;

    public int[] Numbers => numbers;

    public CodePointSet? Set => set;

    public CharacterClass Class => field ??= new(set ?? BuildSet());

    /// <summary>For a set that treats all beyond ASCII alike.</summary>
    public Guard Guard => field ??= new(ByteSet.AsciiOf(Class.Set) | (Class.IsAscii ? default : ByteSet.UpperHalf), allowsEnd: false);

    public static RoutineTable Of(CodePointSet set)
    {
        int[] edges = new int[2 * set.RangeCount];
        for (int range = 0; range < set.RangeCount; range++)
        {
            (edges[2 * range], edges[(2 * range) + 1]) = set.RangeAt(range);
        }

        return new(edges, set);
    }

    /// <summary>Reads what <see cref="ToString"/> writes.</summary>
    public static RoutineTable Parse(string text)
    {
        List<int> numbers = [];
        (int last, long value, long weight) = (0, 0, 1);
        foreach (char letter in text)
        {
            (value, weight) = (value + (weight * ((letter | 0x20) - 'a')), weight * Base);
            if (letter <= 'Z')
            {
                numbers.Add(last += (int)((value >> 1) ^ -(value & 1)));
                (value, weight) = (0, 1);
            }
        }

        return new([.. numbers]);
    }

    public TUnit[] Units<TUnit>() => (TUnit[])(_units ??= typeof(TUnit) == typeof(byte)
        ? (Array)Array.ConvertAll(numbers, static unit => (byte)unit)
        : Array.ConvertAll(numbers, static unit => (char)unit));

    /// <summary>Each number's difference from the one before, with its sign in the lowest bit.</summary>
    public override string ToString()
    {
        var text = new StringBuilder();
        for (int i = 0; i < numbers.Length; i++)
        {
            long difference = numbers[i] - (i == 0 ? 0L : numbers[i - 1]), value = (difference << 1) ^ (difference >> 63);
            for (; value >= Base; value /= Base)
            {
                text.Append((char)('a' + (value % Base)));
            }

            text.Append((char)('A' + value));
        }

        return text.ToString();
    }

    private CodePointSet BuildSet()
    {
        var builder = new CodePointSetBuilder();
        for (int i = 0; i < numbers.Length; i += 2)
        {
            builder.Add(numbers[i], numbers[i + 1]);
        }

        return builder.Build();
    }
}
