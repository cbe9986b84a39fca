using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>What arrays lack.</summary>
/// <remarks>
/// The way from a pattern to its matcher uses these, and the methods of arrays and lists, in place of LINQ's lazy operators. Those would
/// add half a megabyte to every AOT program.
/// </remarks>
internal static class Arrays
{
    /// <summary>The first element of an array that has one, reached unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
#if NET
    public static ref T First<T>(T[] array) => ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(array);
#else
    public static ref T First<T>(T[] array) => ref array[0];
#endif

    public static T[] Of<T>(int count, Func<int, T> itemAt)
    {
        var items = new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = itemAt(i);
        }

        return items;
    }

    /// <summary>The first of some indexes that has the lowest cost.</summary>
    public static int Cheapest(int count, Func<int, double> costAt)
    {
        (int best, double least) = (0, double.PositiveInfinity);
        for (int i = 0; i < count; i++)
        {
            (best, least) = costAt(i) is var cost && cost < least ? (i, cost) : (best, least);
        }

        return best;
    }
}
