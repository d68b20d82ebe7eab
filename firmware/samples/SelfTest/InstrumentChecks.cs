using NadirWind.Flight;

namespace NadirWind.SelfTest
{
    /// <summary>The instrument with no link: flipped bits in each kind of number, and its storage.</summary>
    internal static class InstrumentChecks
    {
        private const int ChainNumbers = 3 + WindChain.StateLength;
        private const int FramesAfterFlip = 4;
        private const int KuOffset = -7;

        internal static void Run(CheckLog log)
        {
            log.Check(
                SurvivesFlips(),
                "no flip in a table, its second copy, a setting or the running mean changes an answer"
            );
            log.Check(OutlivesReset(), "settings outlive a reset, and damage to one slot");
        }

        private static InstrumentSettings Settings() =>
            new()
            {
                KuOffsetCentiDb = KuOffset,
                Options = ChainOptions.Correct | ChainOptions.Screen,
                AverageLength = 3,
            };

        private static bool SurvivesFlips()
        {
            Instrument instrument = new(TableId.Lcm);
            InstrumentSettings settings = Settings();
            instrument.Configure(settings);
            WindChain plain = new(new LcmKernel()) { KuOffsetCentiDb = KuOffset, Options = settings.Options };
            plain.Average.Length = settings.AverageLength;
            Frame frame = new()
            {
                TimeMs = 0,
                SigmaKuCentiDb = 1100,
                SigmaCCentiDb = 1450,
                WaveHeightMm = 2000,
            };
            GuardedTable table = instrument.Tables.Find(TableId.Lcm)!;
            int word = LcmKernel.A + (frame.SigmaCCentiDb / LcmKernel.Step);
            bool isRight = Agree(instrument, plain, frame);
            for (int number = 0; number < ChainNumbers; number++)
            {
                instrument.Chain.Upset(number, number % 4);
                isRight &= Agree(instrument, plain, frame);
                int[] copy = number % 2 == 0 ? table.Words : table.SecondCopy;
                copy[word] ^= 1 << (31 - number);
                isRight &= Agree(instrument, plain, frame);
                instrument.Tables.CheckAll();
            }

            return isRight && instrument.Tables.Repairs == ChainNumbers && instrument.Chain.Mismatches > ChainNumbers;
        }

        private static bool Agree(Instrument instrument, WindChain plain, Frame frame)
        {
            WindResult expected = new();
            WindResult result = new();
            MeanResult mean = new();
            bool agree = true;
            for (int i = 0; i < FramesAfterFlip; i++)
            {
                frame.TimeMs += 1000;
                frame.SigmaKuCentiDb ^= (short)i;
                Averager average = plain.Average;
                agree &=
                    plain.Process(frame, expected)
                    && instrument.Process(frame, result, mean)
                    && result.WindCmPerS == expected.WindCmPerS
                    && result.Flags == expected.Flags
                    && mean.IsComplete == average.IsComplete
                    && (
                        !mean.IsComplete
                        || (mean.Values.WindCmPerS == average.WindCmPerS && mean.TimeMs == average.TimeMs)
                    );
            }

            return agree;
        }

        private static bool OutlivesReset()
        {
            RamStorage storage = new();
            Instrument instrument = new(TableId.Lcm);
            instrument.Restore(storage);
            instrument.Configure(Settings());
            storage.Bytes[0] ^= 1;

            instrument = new Instrument(TableId.Lcm);
            bool isRepaired = instrument.Restore(storage) == StorageState.Repaired;
            InstrumentSettings restored = new();
            instrument.ReadSettings(restored);
            return isRepaired && restored.KuOffsetCentiDb == KuOffset;
        }
    }
}
