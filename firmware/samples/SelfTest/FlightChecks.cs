using NadirWind.Link;

namespace NadirWind.SelfTest
{
    /// <summary>A whole flight program: the altimeter's lines, and commands that come as messages.</summary>
    internal static class FlightChecks
    {
        private const string GoodLine = "756084625000,-33258171,136985268,1140,1473,2100,0,-60,45,19,600*32\r\n";

        // A command's number is the host's clock in ms, so it needs over 32 bits.
        private const long Number = 756_084_625_000;

        // The probe's runs hold several of each kind of command.
        private const int LeastRuns = 200;

        internal static void Run(CheckLog log)
        {
            CheckLog.Note("flight");
            log.Check(ReadsLines(), "a line gives its frame, and one with a wrong digit is dropped and counted");

            RamStorage storage = new();
            ObeysMessages(log, storage);
            RamBoard board = new(storage);
            board.SendKuOffset(Number + 1, 50);
            log.Check(
                board.ReadSettings().KuOffsetCentiDb == -240
                    && InterceptOf(board) == Images.Young()[Images.WordsAt]
                    && Reports(board, Number + 1, CommandOutcome.TooOld),
                "both outlive a reset, and an older message is still refused"
            );

            log.Check(
                new AllocationProbe(LeastRuns).StaysClean(new FramesAndCommands(board))
                    && board.Instrument.Counters.Winds > 0
                    && board.OutcomeNumber > Number + 3
                    && board.Outcome == CommandOutcome.Done,
                "lines, messages, saves and reports allocate nothing"
            );
        }

        private static bool ReadsLines()
        {
            RamPort port = new();
            FrameLineReader reader = new(port);
            Frame frame = new();
            byte[] line = Line();
            port.Give(line, line.Length);
            bool isRead =
                reader.TryRead(frame)
                && frame.TimeMs == 756_084_625_000
                && frame.LatitudeMicroDeg == -33_258_171
                && frame.SigmaKuCentiDb == 1140
                && frame.OffNadirTenthMilliDeg2 == -60
                && frame.WaveHeightRmsMm == 600;

            line[0] ^= 1;
            port.Give(line, line.Length);
            return isRead && !reader.TryRead(frame) && reader.BadLines == 1;
        }

        private static void ObeysMessages(CheckLog log, RamStorage storage)
        {
            RamBoard board = new(storage);
            board.SendKuOffset(Number + 2, -240);
            log.Check(
                board.ReadSettings().KuOffsetCentiDb == -240
                    && board.ReadSettings().Algorithm == TableId.Onboard
                    && Reports(board, Number + 2, CommandOutcome.Done),
                "a message changes only the setting that it gives"
            );

            int[] image = Images.Young();
            int before = InterceptOf(board);
            board.SendPart(Number + 3, image, 0);
            board.SendPart(Number + 3, image, 0);
            board.SendPart(Number, image, 1);
            bool hasWaited = InterceptOf(board) == before && before != image[Images.WordsAt];
            board.SendPart(Number + 3, image, 1);
            log.Check(
                hasWaited
                    && InterceptOf(board) == image[Images.WordsAt]
                    && Reports(board, Number + 3, CommandOutcome.Done),
                "an upload waits for its last part, through a repeat and a part of an older one"
            );
        }

        private static bool Reports(RamBoard board, long number, CommandOutcome outcome) =>
            board.OutcomeNumber == number && board.Outcome == outcome;

        private static int InterceptOf(RamBoard board) => board.Instrument.Tables.Find(TableId.Young)!.Words[0];

        private static byte[] Line()
        {
            byte[] line = new byte[GoodLine.Length];
            for (int i = 0; i < line.Length; i++)
            {
                line[i] = (byte)GoodLine[i];
            }

            return line;
        }

        /// <summary>A frame for each run, and now and then a command.</summary>
        private sealed class FramesAndCommands : Workload
        {
            private const int RunsBetweenCommands = 50;

            private readonly int[] _image = Images.Young();
            private readonly byte[] _line = Line();
            private readonly RamBoard _board;
            private long _number = Number + 3;

            internal FramesAndCommands(RamBoard board) => _board = board;

            internal override void Run()
            {
                _board.SendLine(_line);
                if (++_number % RunsBetweenCommands == 0)
                {
                    _board.SendKuOffset(_number++, 0);
                    _board.SendPart(_number, _image, 1);
                    _board.SendPart(_number, _image, 0);
                }
            }
        }
    }
}
