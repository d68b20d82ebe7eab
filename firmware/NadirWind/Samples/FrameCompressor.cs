using System;

namespace NadirWind
{
    /// <summary>
    /// Makes frames from a retracker's samples, which usually come 20 to a second. Each quantity is averaged in its own
    /// unit without its outliers, and the frame gets the scatters and the count that the screen needs. After
    /// construction it allocates nothing, and no sample makes it throw. It is not safe to share between threads.
    /// </summary>
    /// <remarks>
    /// A sample is a <see cref="Frame"/> whose scatters and count are not read. One that is flagged as of bad quality
    /// gives no values, and the frame has that flag if all its samples do. The frame is flagged as land or ice if any
    /// sample is. Its time and position lie midway between the first and the last that its samples have.
    /// </remarks>
    public sealed class FrameCompressor
    {
        /// <summary>The greatest <see cref="Length"/>.</summary>
        public const int MaxLength = 200;

        private const int HalfTurnMicroDeg = 180_000_000;

        private readonly int _length;
        private readonly int _maxGapMs;
        private readonly SampleValues _ku;
        private readonly SampleValues _c;
        private readonly SampleValues _waveHeight;
        private readonly SampleValues _offNadir;
        private readonly SampleValues _kuAttenuation;
        private readonly SampleValues _cAttenuation;
        private int _count;
        private int _badCount;
        private WindFlags _surface;
        private Radiometer? _radiometer;
        private long _firstMs = Frame.NoTime;
        private int _firstLatitude = Frame.NoPosition;
        private int _firstLongitude = Frame.NoPosition;
        private int _lastLatitude;
        private int _lastLongitude;

        // These two carry over from one frame to the next, so that a gap is seen wherever it falls.
        private long _lastMs = Frame.NoTime;
        private long _lastStepMs;

        /// <summary>A compressor for samples that are never more than 1.5 s apart, but for gaps.</summary>
        /// <param name="length">Samples in a frame: 1 to <see cref="MaxLength"/>.</param>
        /// <exception cref="ArgumentOutOfRangeException">The length is outside its range.</exception>
        public FrameCompressor(int length)
            : this(length, Averager.DefaultMaxGapMs) { }

        /// <summary>A compressor with a limit of its own on the step between samples.</summary>
        /// <param name="length">Samples in a frame: 1 to <see cref="MaxLength"/>.</param>
        /// <param name="maxGapMs">A longer step is always a gap: 1 to <see cref="Averager.LongestGapMs"/>.</param>
        /// <exception cref="ArgumentOutOfRangeException">A number is outside its range.</exception>
        public FrameCompressor(int length, int maxGapMs)
        {
            if (!Inputs.Within(length, 1, MaxLength))
            {
                throw new ArgumentOutOfRangeException(nameof(length));
            }

            if (!Inputs.Within(maxGapMs, 1, Averager.LongestGapMs))
            {
                throw new ArgumentOutOfRangeException(nameof(maxGapMs));
            }

            _length = length;
            _maxGapMs = maxGapMs;
            _ku = new SampleValues(length);
            _c = new SampleValues(length);
            _waveHeight = new SampleValues(length);
            _offNadir = new SampleValues(length);
            _kuAttenuation = new SampleValues(length);
            _cAttenuation = new SampleValues(length);
        }

        /// <summary>Samples in a whole frame.</summary>
        public int Length => _length;

        /// <summary>The samples that wait for their frame to end.</summary>
        public int Count => _count;

        /// <summary>
        /// Takes the next sample. A frame ends with its last sample, or early at a gap: a step back in time, a step
        /// beyond the limit, or one over 4.5 times the step before it, which is four or more samples missing.
        /// </summary>
        /// <param name="sample">It is not kept, apart from its <see cref="Frame.Radiometer"/>.</param>
        /// <param name="frame">Is overwritten when a frame ends. It must not be the same object as the sample.</param>
        /// <returns>Whether a frame has ended. If a gap ended it, this sample is the first of the next.</returns>
        public bool Add(Frame sample, Frame frame)
        {
            bool hasEnded = IsGapBefore(sample.TimeMs) && Flush(frame);
            Take(sample);
            return hasEnded || (_count == _length && Flush(frame));
        }

        /// <summary>Ends the frame with the samples that it has, as at the end of a pass.</summary>
        /// <returns>False, and the frame is left alone, if no sample waits.</returns>
        public bool Flush(Frame frame)
        {
            if (_count == 0)
            {
                return false;
            }

            frame.TimeMs = _firstMs == Frame.NoTime ? Frame.NoTime : _firstMs + ((_lastMs - _firstMs) >> 1);
            WritePosition(frame);
            frame.Flags = _badCount == _count ? _surface | WindFlags.BadQuality : _surface;
            frame.Radiometer = _radiometer;

            _ku.DropOutliers();
            _waveHeight.DropOutliers();
            frame.SigmaKuCentiDb = _ku.Mean;
            frame.SigmaKuRmsCentiDb = _ku.Scatter;
            frame.SigmaKuCount = (short)_ku.Count;
            frame.WaveHeightMm = _waveHeight.Mean;
            frame.WaveHeightRmsMm = _waveHeight.Scatter;
            frame.SigmaCCentiDb = MeanWithoutOutliers(_c);
            frame.OffNadirTenthMilliDeg2 = MeanWithoutOutliers(_offNadir);
            frame.KuAttenuationCentiDb = MeanWithoutOutliers(_kuAttenuation);
            frame.CAttenuationCentiDb = MeanWithoutOutliers(_cAttenuation);
            BeginFrame();
            return true;
        }

        private static short MeanWithoutOutliers(SampleValues values)
        {
            values.DropOutliers();
            return values.Mean;
        }

        private bool IsGapBefore(long timeMs)
        {
            if (timeMs == Frame.NoTime || _lastMs == Frame.NoTime)
            {
                return false;
            }

            // Times that are rounded to whole seconds give steps of 0, which say nothing of the samples' period.
            long stepMs = timeMs - _lastMs;
            bool isGap = stepMs < 0 || stepMs > _maxGapMs || (_lastStepMs > 0 && 2 * stepMs > 9 * _lastStepMs);
            _lastStepMs = isGap ? 0 : stepMs;
            return isGap;
        }

        private void Take(Frame sample)
        {
            _count++;
            if (sample.TimeMs != Frame.NoTime)
            {
                _lastMs = sample.TimeMs;
                _firstMs = _firstMs == Frame.NoTime ? sample.TimeMs : _firstMs;
            }

            if (sample.LatitudeMicroDeg != Frame.NoPosition && sample.LongitudeMicroDeg != Frame.NoPosition)
            {
                _lastLatitude = sample.LatitudeMicroDeg;
                _lastLongitude = sample.LongitudeMicroDeg;
                if (_firstLatitude == Frame.NoPosition)
                {
                    _firstLatitude = _lastLatitude;
                    _firstLongitude = _lastLongitude;
                }
            }

            _surface |= sample.Flags & (WindFlags.Land | WindFlags.Ice);
            if ((sample.Flags & WindFlags.BadQuality) != 0)
            {
                _badCount++;
                return;
            }

            _radiometer = sample.Radiometer ?? _radiometer;
            _ku.Add(sample.SigmaKuCentiDb);
            _c.Add(sample.SigmaCCentiDb);
            _waveHeight.Add(sample.WaveHeightMm);
            _offNadir.Add(sample.OffNadirTenthMilliDeg2);
            _kuAttenuation.Add(sample.KuAttenuationCentiDb);
            _cAttenuation.Add(sample.CAttenuationCentiDb);
        }

        private void WritePosition(Frame frame)
        {
            if (_firstLatitude == Frame.NoPosition)
            {
                frame.LatitudeMicroDeg = Frame.NoPosition;
                frame.LongitudeMicroDeg = Frame.NoPosition;
                return;
            }

            frame.LatitudeMicroDeg = _firstLatitude + ((_lastLatitude - _firstLatitude) / 2);
            int eastward = _lastLongitude - _firstLongitude;
            int middle = _firstLongitude + (eastward / 2);
            if (eastward > HalfTurnMicroDeg || eastward < -HalfTurnMicroDeg)
            {
                // The track has crossed the meridian where longitudes start again, so its middle is half a turn away.
                middle += middle > 0 ? -HalfTurnMicroDeg : HalfTurnMicroDeg;
            }

            frame.LongitudeMicroDeg = middle;
        }

        private void BeginFrame()
        {
            _count = 0;
            _badCount = 0;
            _surface = WindFlags.None;
            _radiometer = null;
            _firstMs = Frame.NoTime;
            _firstLatitude = Frame.NoPosition;
            _ku.Clear();
            _c.Clear();
            _waveHeight.Clear();
            _offNadir.Clear();
            _kuAttenuation.Clear();
            _cAttenuation.Clear();
        }
    }
}
