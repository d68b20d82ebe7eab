using System;

namespace NadirWind.SelfTest
{
    /// <summary>
    /// Times a kernel on frames like a real sea's, beside a bare copy loop. The contestants take turns, and each keeps
    /// its best, so that a busy spell does not fall on one of them. The figures are printed and never judged.
    /// </summary>
    internal sealed class Timing
    {
        internal const long ShortTicks = 20 * TimeSpan.TicksPerMillisecond;
        internal const long FullTicks = 10 * TimeSpan.TicksPerMillisecond;

        internal readonly short[] Kus;
        internal readonly short[] Cs;
        internal readonly short[] Heights;

        private const int Turns = 9;

        private readonly short[] _winds;
        private readonly WindFlags[] _flags;
        private readonly long _ticks;

        internal Timing(int frames, long ticks)
        {
            _ticks = ticks;
            Kus = new short[frames];
            Cs = new short[frames];
            Heights = new short[frames];
            _winds = new short[frames];
            _flags = new WindFlags[frames];
            for (int i = 0; i < frames; i++)
            {
                Kus[i] = (short)(950 + (i * 37 % 400));
                Cs[i] = (short)(Kus[i] + 330 + (i % 50));
                Heights[i] = (short)(800 + (i * 211 % 4000));
            }
        }

        internal double CopyNanoseconds() => Nanoseconds(new CopyLoop(this));

        internal void Print(Kernel kernel, Workload? floatPerFrame)
        {
            Workload copy = new CopyLoop(this);
            Workload batch = new Batch(this, kernel);
            double copyNs = double.MaxValue;
            double batchNs = double.MaxValue;
            double floatNs = double.MaxValue;
            for (int turn = 0; turn < Turns; turn++)
            {
                copyNs = Least(copyNs, Nanoseconds(copy));
                batchNs = Least(batchNs, Nanoseconds(batch));
                floatNs = floatPerFrame == null ? 0 : Least(floatNs, Nanoseconds(floatPerFrame));
            }

            CheckLog.Note(
                "  time    copy loop "
                    + copyNs.ToString("F1")
                    + " ns a frame; fixed batch "
                    + Times(batchNs, copyNs)
                    + " the copy loop"
                    + (floatPerFrame == null ? "" : "; float " + Times(floatNs, batchNs) + " the fixed batch")
            );
        }

        private static string Times(double ns, double baseNs) =>
            ns.ToString("F1") + " ns, " + (ns / baseNs).ToString("F2") + " times";

        private static double Least(double a, double b) => a < b ? a : b;

        private double Nanoseconds(Workload work)
        {
            long start = DateTime.UtcNow.Ticks;
            long elapsed;
            int runs = 0;
            do
            {
                work.Run();
                runs++;
                elapsed = DateTime.UtcNow.Ticks - start;
            } while (elapsed < _ticks);
            return 100.0 * elapsed / runs / Kus.Length;
        }

        private sealed class CopyLoop : Workload
        {
            private readonly Timing _data;

            internal CopyLoop(Timing data) => _data = data;

            internal override void Run() => Copy(_data.Kus, _data._winds, _data.Kus.Length);

            private static void Copy(short[] from, short[] to, int count)
            {
                for (int i = 0; i < count; i++)
                {
                    to[i] = from[i];
                }
            }
        }

        private sealed class Batch : Workload
        {
            private readonly Timing _data;
            private readonly Kernel _kernel;

            internal Batch(Timing data, Kernel kernel)
            {
                _data = data;
                _kernel = kernel;
            }

            internal override void Run() =>
                _kernel.RetrieveBatch(_data.Kus, _data.Cs, _data.Heights, _data.Kus.Length, _data._winds, _data._flags);
        }
    }
}
