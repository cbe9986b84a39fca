using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using RubyRegex.Api;
using RubyRegex.Syntax;

namespace RubyRegex;

/// <summary>Keeps the regexps of the sources that a program asks for again and again. Bounded and thread-safe.</summary>
/// <remarks>
/// A hit takes no lock and allocates nothing. When the cache is full, a regexp that has not been asked for lately makes room.
/// A source that is not valid throws each time, and a warning is given only when a regexp is built.
/// </remarks>
public sealed class RegexpCache
{
    private readonly ConcurrentDictionary<ulong, Entry> _entries = new();

    // The hashes, oldest first. Its lock guards every change.
    private readonly Queue<ulong> _queue = new();
    private readonly int _capacity;
    private readonly RegexpSettings? _settings;

    /// <summary>Makes an empty cache.</summary>
    /// <param name="capacity">The most regexps to keep.</param>
    /// <param name="settings">The dialect, limits and handlers of them all. Its options are added to those of each call.</param>
    public RegexpCache(int capacity, RegexpSettings? settings = null) =>
        (_capacity, _settings) = ((int)Require.Positive(capacity, nameof(capacity))!, settings);

    /// <summary>How many regexps it holds.</summary>
    public int Count => _entries.Count;

    /// <summary>The regexp for a source, which is built if the cache lacks it.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp Get(ReadOnlySpan<char> source) => Get(source, RegexpOptions.None);

    /// <inheritdoc cref="Get(ReadOnlySpan{char})"/>
    public Regexp Get(ReadOnlySpan<char> source, RegexpOptions options)
    {
        ulong hash = Hash(MemoryMarshal.AsBytes(source), null, options);
        return _entries.TryGetValue(hash, out Entry? entry) && entry.Options == options &&
            entry.Source.Text is { } text && source.SequenceEqual(text.AsSpan())
            ? entry.Use()
            : Add(hash, new(source.ToString()), options);
    }

    /// <summary>The same for a source in any of Ruby's encodings.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public Regexp Get(ReadOnlySpan<byte> source, RubyEncoding encoding, RegexpOptions options = RegexpOptions.None)
    {
        ulong hash = Hash(source, Require.NotNull(encoding), options);
        return _entries.TryGetValue(hash, out Entry? entry) && entry.Options == options &&
            entry.Source.Text is null && entry.Source.Encoding == encoding && source.SequenceEqual(entry.Source.Bytes.Span)
            ? entry.Use()
            : Add(hash, new(source.ToArray(), encoding), options);
    }

    /// <summary>Sources with the same hash take turns in one place, so a collision costs a build and never a wrong answer.</summary>
    private static ulong Hash(ReadOnlySpan<byte> source, RubyEncoding? encoding, RegexpOptions options)
    {
        ulong hash = Mix(Mix((ulong)source.Length, (uint)options), (uint)(encoding?.GetHashCode() ?? 0));
        for (; source.Length >= sizeof(ulong); source = source.Slice(sizeof(ulong)))
        {
            hash = Mix(hash, MemoryMarshal.Read<ulong>(source));
        }

        ulong tail = 0;
        foreach (byte unit in source)
        {
            tail = (tail << 8) | unit;
        }

        return Mix(hash, tail);

        static ulong Mix(ulong hash, ulong value)
        {
            const ulong GoldenRatio = 0x9E3779B97F4A7C15;
            hash = ((hash * GoldenRatio) ^ value) * GoldenRatio;
            return hash ^ (hash >> 32);
        }
    }

    private Regexp Add(ulong hash, PatternSource source, RegexpOptions options)
    {
        // Parsing stays outside the lock, so that one long source holds up no other thread.
        var built = new Entry(source, options, new(source, options | (_settings?.Options ?? RegexpOptions.None), _settings));
        lock (_queue)
        {
            if (_entries.TryGetValue(hash, out Entry? other) && other.HasKeyOf(built))
            {
                return other.Use();
            }

            if (other is null)
            {
                MakeRoom();
                _queue.Enqueue(hash);
            }

            _entries[hash] = built;
            return built.Regexp;
        }
    }

    /// <summary>Drops the oldest entry that has not been used since it was last looked at here.</summary>
    private void MakeRoom()
    {
        for (int chances = _capacity; _queue.Count == _capacity; chances--)
        {
            ulong hash = _queue.Dequeue();
            Entry oldest = _entries[hash];
            if (oldest.WasUsed && chances > 0)
            {
                oldest.WasUsed = false;
                _queue.Enqueue(hash);
            }
            else
            {
                _entries.TryRemove(hash, out _);
            }
        }
    }

    private sealed class Entry(PatternSource source, RegexpOptions options, Regexp regexp)
    {
        public readonly PatternSource Source = source;
        public readonly RegexpOptions Options = options;
        public readonly Regexp Regexp = regexp;
        public bool WasUsed;

        public bool HasKeyOf(Entry other) => Options == other.Options && Source.Encoding == other.Source.Encoding &&
            Source.Text == other.Source.Text && Source.Bytes.Span.SequenceEqual(other.Source.Bytes.Span);

        public Regexp Use()
        {
            // Not writing what is already there keeps the line in each processor's cache.
            if (!WasUsed)
            {
                WasUsed = true;
            }

            return Regexp;
        }
    }
}
