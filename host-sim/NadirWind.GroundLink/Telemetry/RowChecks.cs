using NadirWind.Records;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>Counts the rows, and those whose time or position cannot be used. It changes none of them.</summary>
internal sealed class RowChecks
{
    private long _windsWithoutTime;
    private long _windsWithoutPosition;
    private long _strayPositions;
    private double _firstStrayTime = double.NaN;

    public long Rows { get; private set; }

    public long Winds { get; private set; }

    /// <param name="rows">Those of one packet. Packets come in any order, so each is judged by itself.</param>
    public void Add(SentRow[] rows)
    {
        Rows += rows.Length;
        TimeAndPlace[] fixes = Array.ConvertAll(rows, row => new TimeAndPlace(row.Time, row.Latitude, row.Longitude));
        PositionCheck positions = PositionCheck.ForTrack();
        for (int i = 0; i < rows.Length; i++)
        {
            SentRow row = rows[i];
            if (positions.Rejects(fixes[i], new ArraySegment<TimeAndPlace>(fixes, i + 1, fixes.Length - i - 1)))
            {
                _strayPositions++;
                _firstStrayTime = double.MinNumber(_firstStrayTime, row.Time);
            }

            if (!double.IsNaN(row.Values.Wind))
            {
                Winds++;
                _windsWithoutTime += UtcSeconds.IsDate(row.Time) ? 0 : 1;
                _windsWithoutPosition += double.IsNaN(row.Latitude + row.Longitude) ? 1 : 0;
            }
        }
    }

    public IEnumerable<string> Findings()
    {
        // A device that is given no times or no positions at all is at no fault.
        (string Name, long Count)[] missing = [("time", _windsWithoutTime), ("position", _windsWithoutPosition)];
        foreach ((string name, long count) in missing.Where(entry => entry.Count > 0 && entry.Count < Winds))
        {
            yield return $"The {name} is missing or impossible in {count:N0} of {Winds:N0} rows with a wind.";
        }

        if (_strayPositions > 0)
        {
            yield return $"The track cannot have passed through {Plural.Of(_strayPositions, "position")}, as after a "
                + $"lost fix or sign. The first is at {UtcSeconds.ToText(_firstStrayTime)}. The rows are kept as they "
                + "were sent. Check the device's source of position.";
        }
    }
}
