namespace NadirWind.Validation.Statistics;

/// <summary>How a quantity varies along the track, gathered from unbroken runs of evenly spaced records.</summary>
public sealed class AlongTrack
{
    private const int MaxLag = 60;

    private readonly SeparationSums[] _lags = new SeparationSums[MaxLag];
    private readonly SegmentSpectra[] _spectra =
    [
        .. SegmentSpectra.Lengths.Select(length => new SegmentSpectra(length)),
    ];
    private double _stepsKm;
    private long _records;

    /// <summary>Of the runs that have ended. Null where they are too short.</summary>
    public SeparationCurve? Curve() =>
        SeparationCurve.Of(_lags.Select((sums, index) => sums.ToPoint((index + 1) * (_stepsKm / _records))));

    /// <summary>From the longest segments of which there are enough, or else from the shortest.</summary>
    public WavenumberSpectrum? Spectrum() => (Array.Find(_spectra, one => one.HasEnough) ?? _spectra[^1]).Mean();

    /// <summary>One satellite's records. Several may be followed at once.</summary>
    public sealed class Satellite(AlongTrack all)
    {
        private static readonly int Longest = SegmentSpectra.Lengths[0];

        /// <summary>The run's last values, as a ring that holds whole segments of every length.</summary>
        private readonly double[] _recent = new double[Longest];
        private readonly int[] _segments = new int[SegmentSpectra.Lengths.Length];
        private long _count;
        private double _lengthKm;

        /// <param name="stepKm">From the last record. NaN begins a new run.</param>
        public void Add(double value, double stepKm)
        {
            if (double.IsNaN(stepKm))
            {
                EndRun();
            }
            else if (_count > 0)
            {
                _lengthKm += stepKm;
            }

            int at = (int)(_count % Longest);
            for (int lag = 1; lag <= Math.Min(_count, MaxLag); lag++)
            {
                all._lags[lag - 1].Add(_recent[at >= lag ? at - lag : at - lag + Longest], value);
            }

            _recent[at] = value;
            _count++;
            TakeSegments(at + 1);
        }

        public void EndRun()
        {
            if (_count > 1)
            {
                double stepKm = _lengthKm / (_count - 1);
                all._stepsKm += stepKm * _count;
                all._records += _count;
                for (int k = 0; k < _segments.Length; k++)
                {
                    all._spectra[k].AddSteps(_segments[k] * stepKm);
                }
            }

            Array.Clear(_segments);
            (_count, _lengthKm) = (0, 0);
        }

        private void TakeSegments(int end)
        {
            for (int k = 0; k < _segments.Length; k++)
            {
                SegmentSpectra spectra = all._spectra[k];
                if (end % spectra.Length == 0)
                {
                    spectra.Add(_recent[(end - spectra.Length)..end]);
                    _segments[k]++;
                }

                // Shorter segments will not be wanted.
                if (spectra.HasEnough)
                {
                    return;
                }
            }
        }
    }
}
