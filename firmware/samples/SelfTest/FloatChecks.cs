#if !NO_SYSTEM_MATH
using System;
using NadirWind.Float;

namespace NadirWind.SelfTest
{
    /// <summary>The checks of one algorithm's float kernel.</summary>
    internal static class FloatChecks
    {
        // In 0.0001 m/s. The two kernels may each be wrong by their whole budget.
        private const int Budget = 10;
        private const int BudgetAgainstFixed = 200 + Budget;

        /// <summary>Returns the kernel's loop for timing, or null if this board cannot run it.</summary>
        internal static Workload? Run(
            CheckLog log,
            AllocationProbe probe,
            TableId id,
            Kernel fixedKernel,
            Timing timing
        )
        {
            FloatKernel kernel = FloatKernels.CreateBuiltIn(id)!;
            try
            {
                // A fitted surface has no answers but its own, so it is only held to the fixed-point kernel.
                int worst = KnownAnswers.WorstError(kernel, id, 1);
                if (worst >= 0)
                {
                    log.Check(worst <= Budget, "the float kernel gives the known answers within 0.001 m/s");
                }

                log.Check(Agree(kernel, fixedKernel, timing), "the float kernel agrees with the fixed-point one");
            }
            catch (NotImplementedException)
            {
                log.Skip("the float kernel: this board's System.Math lacks Exp, Log or Pow");
                return null;
            }

            log.Check(probe.StaysClean(new FramePath(kernel)), "the float frame path allocates nothing");
            return new PerFrame(kernel, timing);
        }

        private static bool Agree(FloatKernel kernel, Kernel fixedKernel, Timing frames)
        {
            for (int i = 0; i < frames.Kus.Length; i++)
            {
                int wind = kernel.Retrieve(frames.Kus[i], frames.Cs[i], frames.Heights[i], out _);
                int difference =
                    (100 * (wind - fixedKernel.Retrieve(frames.Kus[i], frames.Cs[i], frames.Heights[i], out _)))
                    + kernel.Remainder;
                bool errorsAgree = Inputs.Within(kernel.ErrorCmPerS - fixedKernel.ErrorCmPerS, -1, 1);
                if (wind < 0 || !errorsAgree || !Inputs.Within(difference, -BudgetAgainstFixed, BudgetAgainstFixed))
                {
                    return false;
                }
            }

            return true;
        }

        private sealed class PerFrame : Workload
        {
            private readonly FloatKernel _kernel;
            private readonly float[] _kus;
            private readonly float[] _cs;
            private readonly float[] _heights;
            private readonly float[] _winds;

            internal PerFrame(FloatKernel kernel, Timing frames)
            {
                _kernel = kernel;
                _kus = Scale(frames.Kus, 100);
                _cs = Scale(frames.Cs, 100);
                _heights = Scale(frames.Heights, 1000);
                _winds = new float[_kus.Length];
            }

            internal override void Run() => Loop(_kernel, _kus, _cs, _heights, _winds, _kus.Length);

            private static void Loop(
                FloatKernel kernel,
                float[] kus,
                float[] cs,
                float[] heights,
                float[] winds,
                int count
            )
            {
                for (int i = 0; i < count; i++)
                {
                    winds[i] = kernel.RetrieveFloat(kus[i], cs[i], heights[i], out _);
                }
            }

            private static float[] Scale(short[] values, float perUnit)
            {
                float[] scaled = new float[values.Length];
                for (int i = 0; i < values.Length; i++)
                {
                    scaled[i] = values[i] / perUnit;
                }

                return scaled;
            }
        }
    }
}
#endif
