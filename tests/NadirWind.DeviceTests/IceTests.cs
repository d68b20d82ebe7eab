#if DESKTOP
using Microsoft.VisualStudio.TestTools.UnitTesting;
#else
using nanoFramework.TestFramework;
#endif

namespace NadirWind.DeviceTests
{
    /// <summary>
    /// A track is written with a letter for each second: W is a sea frame that gets a wind, i a sea frame whose wind is
    /// withheld, x a frame that fails the editing, and a dot a second with no frame.
    /// </summary>
    [TestClass]
    public sealed class IceTests
    {
        private const WindFlags Withheld = WindFlags.NotOpenSea | WindFlags.PossibleIce;

        [TestMethod]
        [DataRow("WWxxxWxxxW")]
        [DataRow("WxxxxiiiWW")]
        [DataRow("xxxxiiixiiiWxW")]
        [DataRow("xxxxxxxxiixxiiiWxxxW")]
        public void Four_failed_frames_stop_the_winds_until_four_have_passed(string track) => Fly(track, 1000, 1500);

        [TestMethod]
        [DataRow("W...W")]
        [DataRow("W....iiiW")]
        [DataRow("Wx..xiiiW")]
        [DataRow("xxxxii.iiiW")]
        public void A_missing_frame_counts_as_one_that_failed_at_any_rate(string track)
        {
            Fly(track, 1000, 1500);
            Fly(track, 1100, 1500);
            Fly(track, 50, 75);
        }

        [TestMethod]
        public void A_long_gap_stops_the_winds_and_a_step_back_or_a_missing_time_does_not()
        {
            WindChain chain = new(new McwKernel()) { Options = ChainOptions.AvoidIce };
            Expect.Flags(WindFlags.None, Process(chain, -50_000, 1100));
            Expect.Flags(WindFlags.None, Process(chain, -90_000, 1100));
            Expect.Flags(WindFlags.None, Process(chain, Frame.NoTime, 1100));
            Expect.Flags(WindFlags.None, Process(chain, -20_000, 1100));
            Expect.Flags(Withheld, Process(chain, 1L << 50, 1100));
            Expect.Equal(1, chain.Counters.Count(WindFlags.PossibleIce));
            Expect.Equal(4, chain.Counters.Winds);
        }

        private static void Fly(string track, int periodMs, int maxGapMs)
        {
            WindChain chain = new(new McwKernel()) { Options = ChainOptions.AvoidIce };
            chain.Average.MaxGapMs = maxGapMs;
            for (int i = 0; i < track.Length; i++)
            {
                if (track[i] == 'x')
                {
                    Expect.Flags(WindFlags.KuMissing, Process(chain, i * periodMs, Frame.Missing));
                }
                else if (track[i] != '.')
                {
                    Expect.Flags(track[i] == 'W' ? WindFlags.None : Withheld, Process(chain, i * periodMs, 1100));
                }
            }
        }

        private static WindFlags Process(WindChain chain, long timeMs, short ku)
        {
            WindResult result = new();
            chain.Process(new Frame { TimeMs = timeMs, SigmaKuCentiDb = ku }, result);
            return result.Flags;
        }
    }
}
