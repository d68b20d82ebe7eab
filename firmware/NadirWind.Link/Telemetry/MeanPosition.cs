using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>The mean position of a super-observation's frames. It is missing if one of theirs is.</summary>
    internal sealed class MeanPosition
    {
        private readonly Voted _latitudeSum = new();
        private readonly Voted _latitudeCount = new();

        // Longitudes count from the first, so that the frames may cross the date line.
        private readonly Voted _firstLongitude = new();
        private readonly Voted _longitudeSum = new();
        private readonly Voted _longitudeCount = new();

        internal void Add(TimeAndPosition frame, bool isFirst)
        {
            if (isFirst)
            {
                _latitudeSum.Value = 0;
                _latitudeCount.Value = 0;
                _firstLongitude.Value = frame.LongitudeMicroDeg;
                _longitudeSum.Value = 0;
                _longitudeCount.Value = 0;
            }

            if (frame.LatitudeMicroDeg != Frame.NoPosition)
            {
                _latitudeSum.Value += frame.LatitudeMicroDeg;
                _latitudeCount.Value++;
            }

            if (frame.LongitudeMicroDeg != Frame.NoPosition)
            {
                _longitudeSum.Value += TimeAndPosition.Wrap(frame.LongitudeMicroDeg - _firstLongitude.Value);
                _longitudeCount.Value++;
            }
        }

        internal void Read(MeanResult mean, TimeAndPosition into)
        {
            long latitude = _latitudeSum.Value / mean.Length;
            long longitude = _firstLongitude.Value + (_longitudeSum.Value / mean.Length);
            into.Set(
                mean.TimeMs,
                _latitudeCount.Value == mean.Length ? (int)latitude : Frame.NoPosition,
                _longitudeCount.Value == mean.Length ? (int)longitude : Frame.NoPosition
            );
        }
    }
}
