using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Validation.Comparing;

/// <summary>
/// Puts each record beside its neighbours along the track, and leaves out those that came before. Each unbroken stretch
/// of a file is kept whole, and the stretches are in order of time. Plain order of time would shuffle together the
/// tracks of satellites that fly at once, and make each record seem unrelated to the next.
/// </summary>
internal static class TrackOrder
{
    /// <summary>
    /// Lets a stretch go on over a few missing records, yet seldom joins two rows of a shuffled table.
    /// </summary>
    public const double MaxStepSeconds = 10;

    /// <summary>
    /// Bounds the search where a table gives thousands of rows one time. Equal rows are sorted together.
    /// </summary>
    private const int MostCandidates = 64;

    /// <summary>Whether records that all follow one another like this are in order already, with no repeat.</summary>
    public static bool Follows(double previousTime, double time) =>
        double.IsNaN(previousTime) || time - previousTime >= TimeAndPlace.SameSeconds;

    /// <param name="read">With its records in the order read.</param>
    /// <param name="ordered">Empty, to receive the records.</param>
    public static void Arrange(RecordSet read, Spool<ComparedRecord> ordered)
    {
        using Spool<long> repeats = [];
        using (Spool<Identity> byTime = [])
        {
            byTime.AddSorted(
                read.Records.Where(record => double.IsFinite(record.Time)).Select(Identity.Of),
                (one, other) => one.Key.CompareTo(other.Key)
            );
            repeats.AddSorted(Repeats(byTime, read), (one, other) => one.CompareTo(other));
        }

        ordered.AddSorted(Without(read.Records, repeats), (one, other) =>
            (one.StretchStart, one.Row).CompareTo((other.StretchStart, other.Row))
        );
    }

    /// <summary>The rows that repeat one that was read earlier.</summary>
    private static IEnumerable<long> Repeats(IEnumerable<Identity> byTime, RecordSet read)
    {
        List<Identity> recent = [];
        foreach (Identity identity in byTime)
        {
            int match = FindMatch(recent, identity, read);
            if (match < 0)
            {
                recent.Add(identity);
            }
            else if (recent[match].Row < identity.Row)
            {
                yield return identity.Row;
            }
            else
            {
                yield return recent[match].Row;
                recent[match] = identity;
            }

            while (recent.Count > MostCandidates || Follows(recent[0].Seen.Time, identity.Seen.Time))
            {
                recent.RemoveAt(0);
            }
        }
    }

    private static int FindMatch(List<Identity> recent, in Identity identity, RecordSet read)
    {
        for (int i = 0; i < recent.Count; i++)
        {
            if (AreOneRecord(recent[i], identity, read))
            {
                return i;
            }
        }

        return -1;
    }

    private static bool AreOneRecord(in Identity one, in Identity other, RecordSet read)
    {
        // Within one table, equal values at one time show a repeat only where there is a place.
        bool isCopy = one.Values.Equals(other.Values) && (one.Source != other.Source || one.Seen.IsPlaced);
        return one.Seen.Repeats(other.Seen, ifTimesAreEqual: isCopy || !(IsTable(one.Source) || IsTable(other.Source)))
            && read.Pairings[one.Pairing].Station == read.Pairings[other.Pairing].Station;

        bool IsTable(int source) => !read.Sources[source].Format.StartsWith("netCDF", StringComparison.Ordinal);
    }

    private static IEnumerable<ComparedRecord> Without(IEnumerable<ComparedRecord> records, Spool<long> rows)
    {
        using IEnumerator<long> next = rows.GetEnumerator();
        bool hasNext = next.MoveNext();
        foreach (ComparedRecord record in records)
        {
            if (hasNext && next.Current == record.Row)
            {
                hasNext = next.MoveNext();
            }
            else
            {
                yield return record;
            }
        }
    }

    private readonly record struct Identity(
        TimeAndPlace Seen,
        (double, double, double) Values,
        long Row,
        int Source,
        int Pairing
    )
    {
        public (double, double, (double, double, double), long) Key => (Seen.Time, Seen.Latitude, Values, Row);

        public static Identity Of(ComparedRecord record) =>
            new(
                new TimeAndPlace(record.Time, record.Latitude, record.Longitude),
                (record.SigmaKuDb, record.ReferenceWind, record.ReferenceWaveHeightM),
                record.Row,
                record.Source,
                record.Pairing
            );
    }
}
