using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>How common each unit digest is: a guess for English and source code, corrected by a sample of the subject at hand.</summary>
/// <remarks>The sample is what makes a digit common in a log and a Cyrillic letter common in Russian, with no table for either.</remarks>
internal sealed class UnitFrequencies
{
    private const int SampleBlocks = 32;
    private const int BlockLength = 128;

    // How many sampled units the guess is worth.
    private const double GuessWeight = 256;

    // From the most common on. Each is taken to be about a tenth rarer than the one before.
    private const string CommonCharacters = " etaoinsrlhdcu\nm.p,fgwy0b1-_v2\"k=/()':TSAIE35C4;x";

    private double[] _shares = new double[byte.MaxValue + 1];
    private List<int> _sample = [];

    /// <summary>Whether enough text has been added.</summary>
    public bool IsSampled => _sample.Count >= SampleBlocks * BlockLength / 2;

    /// <summary>Adds blocks from all through a subject, and a line feed for its end.</summary>
    public UnitFrequencies Add<TUnit>(ReadOnlySpan<TUnit> text)
    {
        int stride = Math.Max(BlockLength, text.Length / SampleBlocks);
        for (long start = 0; start < text.Length; start += stride)
        {
            foreach (TUnit unit in text.Slice((int)start, Math.Min(BlockLength, text.Length - (int)start)))
            {
                _shares[Unit.Digest(unit)]++;
                _sample.Add(Unit.Value(unit));
            }
        }

        _shares['\n']++;
        _sample.Add('\n');
        return this;
    }

    /// <summary>The share of a text's units that are in a set.</summary>
    public double Of(ByteSet set)
    {
        double share = 0;
        foreach (int digest in set)
        {
            share += _shares[digest];
        }

        return share;
    }

    /// <summary>The share of a text's units that are in some ranges.</summary>
    public double Of(CharRange[] ranges)
    {
        double guess = Of(ByteSet.Where(unit => unit < 0x80 && Array.Exists(ranges, range => range.Contains(unit))));
        int sampled = _sample.Count(unit => Array.Exists(ranges, range => range.Contains(unit)));
        return (sampled + 1 + (GuessWeight * guess)) / (_sample.Count + GuessWeight);
    }

    /// <summary>The share of the sample's positions at which some columns of one of some probes all pass.</summary>
    /// <remarks>Unlike an estimate, this knows which units go together, as the bytes of a script's letters do in UTF-8.</remarks>
    public double Observed(Probe[] probes, int[] offsets, TextFormat format)
    {
        int[] digests = Arrays.Of(_sample.Count, i => format.Digest((char)_sample[i]));
        int passed = 0;
        for (int position = 0; position < digests.Length - Probe.MaxLength; position++)
        {
            passed += Passes(digests.AsSpan(position)) ? 1 : 0;
        }

        return passed / (digests.Length + GuessWeight);

        bool Passes(ReadOnlySpan<int> text)
        {
            foreach (Probe probe in probes)
            {
                int column = 0;
                while (column < offsets.Length && probe[offsets[column]].Contains(text[offsets[column]]))
                {
                    column++;
                }

                if (column == offsets.Length)
                {
                    return true;
                }
            }

            return false;
        }
    }

    /// <summary>
    /// The share of positions at which all of some tests pass. Letters come in words, so each further test counts for less.
    /// </summary>
    public static double ShareOfAll(List<double> shares)
    {
        shares.Sort();
        double together = 1;
        for (int i = 0; i < shares.Count; i++)
        {
            together *= shares[i] > 0.5 ? shares[i] : Math.Pow(shares[i], Math.Max(0.4, 1 - (0.2 * i)));
        }

        return together;
    }

    /// <summary>A copy with the counts turned into shares, which is what the questions are for.</summary>
    public UnitFrequencies Finished()
    {
        (double[] shares, double total) = (new double[_shares.Length], 0);
        for (int digest = 0; digest < shares.Length; digest++)
        {
            int rank = CommonCharacters.IndexOf((char)digest);
            double guess = rank >= 0 ? 0.001 + (0.09 * Math.Pow(0.9, rank)) : digest is > ' ' and < 0x7F ? 0.001 : 0.0002;
            total += shares[digest] = _shares[digest] + (GuessWeight * guess);
        }

        for (int digest = 0; digest < shares.Length; digest++)
        {
            shares[digest] /= total;
        }

        return new() { _shares = shares, _sample = _sample };
    }
}
