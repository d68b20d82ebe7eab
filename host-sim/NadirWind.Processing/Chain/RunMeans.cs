using NadirWind.Records;
using NadirWind.Records.Altimeter;

namespace NadirWind.Processing.Chain;

/// <summary>
/// Turns blocks of records into rows of super-observations. The chain gives each run's time, wind and flags; this adds
/// the means of the other columns, for which it keeps the last <paramref name="length"/> records.
/// </summary>
internal sealed class RunMeans(int length)
{
    /// <summary>It follows that of latitude, which is the first.</summary>
    private const int LongitudeColumn = 1;

    private readonly double[][] _recent = [.. Columns(new RecordBlock(length))];
    private int _oldest;

    /// <summary>How many records in a row their source has given a position, whether or not it was dropped.</summary>
    private long _placedInRow;

    /// <summary>Replaces the content of both blocks with one row for each run that ended in them.</summary>
    public void Reduce(RecordBlock records, WindBlock winds)
    {
        double[][] columns = Columns(records);
        int rows = 0;
        for (int i = 0; i < records.Count; i++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                _recent[column][_oldest] = columns[column][i];
            }

            _oldest = (_oldest + 1) % length;
            bool wasPlaced = records.IsPositionDropped[i] || !double.IsNaN(records.Latitude[i] + records.Longitude[i]);
            _placedInRow = wasPlaced ? _placedInRow + 1 : 0;
            if (rows < winds.Averages.Count && winds.Averages[rows].LastIndex == i)
            {
                for (int column = 0; column < columns.Length; column++)
                {
                    double mean = Mean(_recent[column], column == LongitudeColumn);
                    bool lostPosition = double.IsNaN(mean) && column <= LongitudeColumn && _placedInRow >= length;
                    columns[column][rows] = lostPosition ? Middle(column) : mean;
                }

                (records.Time[rows], winds[rows]) = (winds.Averages[rows].Time, winds.Averages[rows].Mean);
                rows++;
            }
        }

        records.Count = rows;
    }

    private static double[][] Columns(RecordBlock block) =>
        [
            block.Latitude,
            block.Longitude,
            block.SigmaKuDb,
            block.SigmaCDb,
            block.WaveHeightM,
            block.ProductWind,
            block.ReferenceWind,
        ];

    /// <summary>
    /// Missing if any member is. Longitudes are taken relative to the first, so a run may cross the date line.
    /// </summary>
    private double Mean(double[] ring, bool isLongitude)
    {
        double first = ring[_oldest];
        double sum = 0;
        for (int i = 1; i < length; i++)
        {
            double step = ring[(_oldest + i) % length] - first;
            sum += isLongitude ? Longitudes.Wrap(step) : step;
        }

        return isLongitude ? Longitudes.Wrap(first + sum / length) : first + sum / length;
    }

    /// <summary>
    /// The latitude or longitude of a run from which impossible positions were dropped. A mean of the rest would lie to
    /// one side, so this is halfway between the innermost two that are equally far from the run's ends, if any are.
    /// </summary>
    private double Middle(int column)
    {
        for (int i = (length - 1) / 2; i >= 0; i--)
        {
            double early = _recent[column][(_oldest + i) % length];
            double step = _recent[column][(_oldest + length - 1 - i) % length] - early;
            if (!double.IsNaN(step))
            {
                return column == LongitudeColumn
                    ? Longitudes.Wrap(early + Longitudes.Wrap(step) / 2)
                    : early + step / 2;
            }
        }

        return double.NaN;
    }
}
