using System.Buffers;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Backtracking;

/// <summary>A sparse table over (memo point, context, position): a bit for each state, or a whole cell where more must be kept.</summary>
/// <remarks>Pages are made on first touch, so memory follows the states really visited, and counts against the stack limit.</remarks>
internal sealed class VisitedStates(int pointCount, BacktrackStack stack)
{
    private const int PageShift = 6;
    private const int PageLength = 1 << PageShift;
    private const int BitShift = 5;

    // The cells, and about what a dictionary entry takes while the dictionary grows.
    private const int PageBytes = (PageLength * sizeof(int)) + 96;

    // Cells come in chunks from the shared pool, so that growing never copies.
    private const int ChunkShift = 14;
    private const int ChunkLength = 1 << ChunkShift;

    // With fewer pages than this, looking for dead ones is not worth it.
    private const int MinPagesToSweep = 4096;

    private readonly List<int[]> _chunks = [];

    // Each point's latest page, since a loop asks for neighbouring positions.
    private readonly (PageKey Key, int Cell)[] _latest = new (PageKey, int)[pointCount];
    private Dictionary<PageKey, int> _pages = [];
    private Stack<int> _freePages = new();
    private int _cellCount;
    private int _pagesToSweep = MinPagesToSweep;

    public ref int this[int cell] => ref _chunks[cell >> ChunkShift][cell & (ChunkLength - 1)];

    /// <summary>Marks a state as visited, and says whether it was new.</summary>
    public bool Add(int point, long context, int position)
    {
        ref int bits = ref this[Page(point, context, position, PageShift + BitShift) + ((position >> BitShift) & (PageLength - 1))];
        bool isNew = (bits & (1 << position)) == 0;
        bits |= 1 << position;
        return isNew;
    }

    /// <summary>The cell of a state, which is zero at first.</summary>
    public int CellOf(int point, long context, int position) => Page(point, context, position, PageShift) + (position & (PageLength - 1));

    /// <summary>Recycles the pages that end before a position, whenever the table has doubled. No cell may be in use.</summary>
    public void DropBefore(int position)
    {
        if (_pages.Count >= _pagesToSweep)
        {
            Sweep(position);
        }
    }

    /// <summary>Forgets every state, and keeps the pages for others.</summary>
    public void Recycle()
    {
        foreach (int cell in _pages.Values)
        {
            _freePages.Push(cell);
        }

        _pages.Clear();
        Array.Clear(_latest, 0, _latest.Length);
    }

    public void Clear()
    {
        if (_cellCount == 0)
        {
            return;
        }

        stack.Unreserve((long)(_cellCount / PageLength) * PageBytes);
        _chunks.ForEach(static chunk => ArrayPool<int>.Shared.Return(chunk));
        _chunks.Clear();
        (_pages, _freePages) = _cellCount > MinPagesToSweep * PageLength ? ([], new()) : (_pages, _freePages);
        _pages.Clear();
        _freePages.Clear();
        Array.Clear(_latest, 0, _latest.Length);
        (_cellCount, _pagesToSweep) = (0, MinPagesToSweep);
    }

    // Apart, because a method allocates its closure on entry.
    private void Sweep(int position)
    {
        foreach (PageKey key in Array.FindAll([.. _pages.Keys], key => key.LastPosition < position))
        {
            _freePages.Push(_pages[key]);
            _pages.Remove(key);
        }

        Array.Clear(_latest, 0, _latest.Length);
        _pagesToSweep = Math.Max(MinPagesToSweep, 2 * _pages.Count);
    }

    private int Page(int point, long context, int position, int shift)
    {
        // The last position is never 0, so no key equals a cleared entry's.
        var key = new PageKey(point, position | ((1 << shift) - 1), context);
        ref (PageKey Key, int Cell) latest = ref _latest[point];
        if (latest.Key != key)
        {
            if (!_pages.TryGetValue(key, out int cell))
            {
                _pages[key] = cell = NewPage();
            }

            latest = (key, cell);
        }

        return latest.Cell;
    }

    private int NewPage()
    {
        if (_freePages.Count == 0)
        {
            stack.Reserve(PageBytes);
            if (_cellCount == _chunks.Count * ChunkLength)
            {
                _chunks.Add(ArrayPool<int>.Shared.Rent(ChunkLength));
            }

            _freePages.Push(_cellCount);
            _cellCount += PageLength;
        }

        int cell = _freePages.Pop();
        Array.Clear(_chunks[cell >> ChunkShift], cell & (ChunkLength - 1), PageLength);
        return cell;
    }

    private readonly record struct PageKey(int Point, int LastPosition, long Context);
}
