using System.Runtime.CompilerServices;

namespace NadirWind.Gridding.Kriging;

/// <summary>
/// A k-d tree over the sites' places. On a sphere, the closest by chord are the closest by great circle.
/// </summary>
internal sealed class SiteTree
{
    private const int LeafSize = 12;

    // A node is a range of this array. Its middle entry splits it, and is kept in neither half.
    private readonly IndexedSite[] _entries;

    public SiteTree(ReadOnlySpan<Site> sites)
    {
        _entries = new IndexedSite[sites.Length];
        for (int i = 0; i < sites.Length; i++)
        {
            _entries[i] = new IndexedSite { Km = CoordinatesOf(sites[i]), Index = i };
        }

        Build(_entries);
    }

    /// <summary>
    /// Fills <paramref name="found"/>, in no order, with the closest sites within a straight-line distance.
    /// </summary>
    public void Search(in Site centre, double maxChordKm, NearestSites found)
    {
        found.Clear(maxChordKm);
        Search(_entries, CoordinatesOf(centre), found);
    }

    private static Coordinates CoordinatesOf(in Site site)
    {
        Coordinates place = default;
        (place[0], place[1], place[2]) = (site.XKm, site.YKm, site.ZKm);
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Search(ReadOnlySpan<IndexedSite> node, in Coordinates centre, NearestSites found)
    {
        if (node.Length <= LeafSize)
        {
            foreach (ref readonly IndexedSite entry in node)
            {
                Offer(entry, centre, found);
            }

            return;
        }

        int middle = node.Length / 2;
        ref readonly IndexedSite split = ref node[middle];
        double beyondKm = centre[split.Axis] - split.Km[split.Axis];
        Search(beyondKm < 0 ? node[..middle] : node[(middle + 1)..], centre, found);
        if (beyondKm * beyondKm <= found.LimitKm2)
        {
            Offer(split, centre, found);
            Search(beyondKm < 0 ? node[(middle + 1)..] : node[..middle], centre, found);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Offer(in IndexedSite entry, in Coordinates centre, NearestSites found)
    {
        double dx = entry.Km[0] - centre[0],
            dy = entry.Km[1] - centre[1],
            dz = entry.Km[2] - centre[2];
        double squaredKm2 = (dx * dx) + (dy * dy) + (dz * dz);
        if (squaredKm2 <= found.LimitKm2)
        {
            found.Add(entry.Index, squaredKm2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Build(Span<IndexedSite> node)
    {
        if (node.Length <= LeafSize)
        {
            return;
        }

        int middle = node.Length / 2,
            axis = WidestAxis(node);
        Select(node, middle, axis);
        node[middle].Axis = axis;
        Build(node[..middle]);
        Build(node[(middle + 1)..]);
    }

    // A sample is enough: the choice of axis affects speed only.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WidestAxis(ReadOnlySpan<IndexedSite> node)
    {
        (int Axis, double Km) widest = (0, 0);
        for (int axis = 0; axis < 3; axis++)
        {
            double low = double.MaxValue,
                high = double.MinValue;
            for (int i = 0; i < node.Length; i += 1 + (node.Length / 32))
            {
                (low, high) = (double.MinNative(low, node[i].Km[axis]), double.MaxNative(high, node[i].Km[axis]));
            }

            widest = high - low > widest.Km ? (axis, high - low) : widest;
        }

        return widest.Axis;
    }

    // Hoare's selection: afterwards nothing before the rank is greater along the axis, and nothing after it is less.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(Span<IndexedSite> node, int rank, int axis)
    {
        for (int low = 0, high = node.Length - 1; low < high;)
        {
            double pivot = node[(low + high) / 2].Km[axis];
            int left = low,
                right = high;
            while (left <= right)
            {
                while (node[left].Km[axis] < pivot)
                {
                    left++;
                }

                while (node[right].Km[axis] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (node[left], node[right]) = (node[right], node[left]);
                    (left, right) = (left + 1, right - 1);
                }
            }

            (low, high) = (rank > right ? left : low, rank < left ? right : high);
        }
    }

    [InlineArray(3)]
    private struct Coordinates
    {
        private double _km;
    }

    private struct IndexedSite
    {
        public Coordinates Km;
        public int Index;
        public int Axis;
    }
}
