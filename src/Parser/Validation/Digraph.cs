namespace RubyRegex.Syntax;

/// <summary>A directed graph over the numbers from 0, which can find its cycles in linear time and without recursion.</summary>
internal sealed class Digraph(int size)
{
    private readonly List<int>?[] _successors = new List<int>?[size];

    public void Add(int from, int to) => (_successors[from] ??= []).Add(to);

    /// <summary>Labels the vertices so that two have the same label when each can reach the other (Tarjan's algorithm).</summary>
    public int[] Components()
    {
        int[] components = new int[size];
        int[] order = new int[size];
        int[] lowest = new int[size];
        int[] nextEdge = new int[size];
        var path = new Stack<int>();
        var unassigned = new Stack<int>();
        for (int root = 0, visited = 0; root < size; root++)
        {
            if (order[root] == 0)
            {
                path.Push(root);
            }

            while (path.Count > 0)
            {
                int vertex = path.Peek();
                if (order[vertex] == 0)
                {
                    lowest[vertex] = order[vertex] = ++visited;
                    unassigned.Push(vertex);
                }

                if (_successors[vertex] is { } successors && nextEdge[vertex] < successors.Count)
                {
                    int next = successors[nextEdge[vertex]];
                    if (order[next] == 0)
                    {
                        // The edge is looked at again when the walk comes back.
                        path.Push(next);
                        continue;
                    }

                    lowest[vertex] = components[next] == 0 ? Math.Min(lowest[vertex], lowest[next]) : lowest[vertex];
                    nextEdge[vertex]++;
                    continue;
                }

                path.Pop();
                while (lowest[vertex] == order[vertex] && components[vertex] == 0)
                {
                    components[unassigned.Pop()] = order[vertex];
                }
            }
        }

        return components;
    }

    /// <summary>A vertex that can reach itself, if there is one.</summary>
    public int? FindCycle(int[] components)
    {
        for (int vertex = 0; vertex < size; vertex++)
        {
            foreach (int next in _successors[vertex] ?? [])
            {
                if (components[next] == components[vertex])
                {
                    return vertex;
                }
            }
        }

        return null;
    }
}
