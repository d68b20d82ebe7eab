#if DESKTOP
using Microsoft.VisualStudio.TestTools.UnitTesting;
#else
using nanoFramework.TestFramework;
#endif

namespace NadirWind.DeviceTests
{
    [TestClass]
    public sealed class CompressorTests
    {
        private const short Missing = Frame.Missing;

        // The sample variance of 1, 2, ... 20 is 35.
        [TestMethod]
        public void A_frame_has_the_mean_the_scatter_and_the_count_of_its_samples()
        {
            FrameCompressor compressor = new(20);
            Frame frame = new();
            for (int i = 1; i <= 20; i++)
            {
                Frame sample = At(50 * i, 1100 + (10 * i));
                sample.WaveHeightMm = (short)(100 * i);
                sample.OffNadirTenthMilliDeg2 = (short)-i;
                Expect.Equal(i / 20, compressor.Add(sample, frame) ? 1 : 0);
            }

            Expect.Equal(525, (int)frame.TimeMs);
            Expect.Equal(1205, frame.SigmaKuCentiDb);
            Expect.Equal(59, frame.SigmaKuRmsCentiDb);
            Expect.Equal(20, frame.SigmaKuCount);
            Expect.Equal(1050, frame.WaveHeightMm);
            Expect.Equal(592, frame.WaveHeightRmsMm);
            Expect.Equal(-11, frame.OffNadirTenthMilliDeg2);
            Expect.Equal(Missing, frame.SigmaCCentiDb);
        }

        // Beside 3000, 1200 is within one deviation of the mean. Once that has gone, it is over four away.
        [TestMethod]
        public void Outliers_are_dropped_until_none_is_left()
        {
            FrameCompressor compressor = new(20);
            Frame frame = new();
            compressor.Add(At(0, 3000), frame);
            compressor.Add(At(50, 1200), frame);
            for (int i = 2; i < 20; i++)
            {
                compressor.Add(At(50 * i, 1100), frame);
            }

            Expect.Equal(1100, frame.SigmaKuCentiDb);
            Expect.Equal(0, frame.SigmaKuRmsCentiDb);
            Expect.Equal(18, frame.SigmaKuCount);
        }

        // The deviation is 32767 times the root of 200/199, which 16 bits cannot hold.
        [TestMethod]
        public void The_widest_values_of_the_longest_frame_do_not_overflow()
        {
            FrameCompressor compressor = new(FrameCompressor.MaxLength);
            Frame frame = new();
            for (int i = 0; i < FrameCompressor.MaxLength; i++)
            {
                compressor.Add(At(5 * i, i % 2 == 0 ? short.MaxValue : -short.MaxValue), frame);
            }

            Expect.Equal(0, frame.SigmaKuCentiDb);
            Expect.Equal(short.MaxValue, frame.SigmaKuRmsCentiDb);
            Expect.Equal(FrameCompressor.MaxLength, frame.SigmaKuCount);
        }

        [TestMethod]
        [DataRow(250, 3)]
        [DataRow(300, 1)]
        [DataRow(49, 1)]
        public void Four_missing_samples_or_a_step_back_start_a_new_frame(int thirdMs, int waiting)
        {
            FrameCompressor compressor = new(20);
            Frame frame = new();
            compressor.Add(At(0, 1100), frame);
            compressor.Add(At(50, 1102), frame);
            bool hasEnded = compressor.Add(At(thirdMs, 1300), frame);
            Expect.Equal(waiting, compressor.Count);
            Expect.Equal(hasEnded ? 1101 : Missing, frame.SigmaKuCentiDb);
        }

        [TestMethod]
        public void A_bad_sample_gives_no_value_and_one_over_land_marks_the_frame()
        {
            FrameCompressor compressor = new(2);
            Frame frame = new();
            Frame bad = At(0, 2000);
            bad.Flags = WindFlags.BadQuality | WindFlags.Land;
            compressor.Add(bad, frame);
            compressor.Add(At(50, 1100), frame);
            Expect.Flags(WindFlags.Land, frame.Flags);
            Expect.Equal(1100, frame.SigmaKuCentiDb);
            Expect.Equal(Missing, frame.SigmaKuRmsCentiDb);

            compressor.Add(bad, frame);
            compressor.Flush(frame);
            Expect.Flags(bad.Flags, frame.Flags);
            Expect.Equal(0, frame.SigmaKuCount);
        }

        [TestMethod]
        [DataRow(179_990_000, -179_970_000, -179_990_000)]
        [DataRow(359_990_000, 30_000, 10_000)]
        [DataRow(-10_000, 30_000, 10_000)]
        public void The_position_is_midway_across_any_meridian(int first, int last, int middle)
        {
            FrameCompressor compressor = new(2);
            Frame frame = new();
            compressor.Add(new Frame { LatitudeMicroDeg = 100, LongitudeMicroDeg = first }, frame);
            compressor.Add(new Frame { LatitudeMicroDeg = -300, LongitudeMicroDeg = last }, frame);
            Expect.Equal(-100, frame.LatitudeMicroDeg);
            Expect.Equal(middle, frame.LongitudeMicroDeg);
        }

        private static Frame At(long timeMs, int ku) => new() { TimeMs = timeMs, SigmaKuCentiDb = (short)ku };
    }
}
