using System;
using System.Runtime.CompilerServices;

namespace NadirWind.SelfTest
{
    /// <summary>
    /// Shows that work allocates nothing. Free memory before and after does not show garbage, but a collection does:
    /// an object held only by a weak reference outlives the work only if the heap never filled. The heap is first
    /// nearly filled with garbage so that a little more fills it, and afterwards a leaky control shows how little.
    /// </summary>
    /// <remarks>Filling it with live objects until it runs out would crash the 64-bit virtual device.</remarks>
    internal sealed class AllocationProbe
    {
        private const int MaxRuns = 20_000_000;
        private const int MaxAttempts = 8;

        private readonly Leak _filler = new(256);
        private readonly Leak _control = new(0);
        private readonly int _leastRuns;

        /// <param name="leastRuns">More runs catch a leak on a rarer branch.</param>
        internal AllocationProbe(int leastRuns) => _leastRuns = leastRuns;

        /// <summary>The control makes the smallest array there is on each run.</summary>
        internal bool CatchesControl() => !StaysClean(_control);

        internal bool StaysClean(Workload work)
        {
            // A first run may set things up.
            work.Run();

            // Too few runs would let a leak use up part of the room and leave the rest to the control.
            int runs = 4 * Repeat(_control, NearlyFill(work), MaxRuns / 4);
            runs = runs > _leastRuns ? runs : _leastRuns;
            for (int attempt = 0; attempt < MaxAttempts && runs <= MaxRuns; attempt++)
            {
                WeakReference witness = NearlyFill(work);
                if (Repeat(work, witness, runs) <= runs)
                {
                    return false;
                }

                // The work proved something only if the control fills what room was left in fewer runs.
                int room = Repeat(_control, witness, MaxRuns);
                if (room <= runs)
                {
                    return true;
                }

                runs = 2 * room;
            }

            return false;
        }

        private WeakReference NearlyFill(Workload work)
        {
            // From one collection to the next is a heapful. nanoCLR keeps stack frames on the heap and reuses them, but
            // a collection drops the idle ones, so the work runs once after each to get its own back.
            Repeat(_filler, Witness(), MaxRuns);
            work.Run();
            int heapful = Repeat(_filler, Witness(), MaxRuns);
            for (int spare = 16; ; spare *= 4)
            {
                WeakReference witness = Witness();
                work.Run();
                Repeat(_filler, witness, heapful - spare);
                if (witness.IsAlive || spare > heapful)
                {
                    return witness;
                }

                Repeat(_filler, Witness(), MaxRuns);
            }
        }

        /// <summary>The runs until a collection, or more than <paramref name="limit"/> if there was none.</summary>
        private static int Repeat(Workload work, WeakReference witness, int limit)
        {
            int runs = 0;
            while (witness.IsAlive && runs++ < limit)
            {
                work.Run();
            }

            return runs;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static WeakReference Witness() => new(new object());

        private sealed class Leak : Workload
        {
            internal byte[]? Last;

            private readonly int _bytes;

            internal Leak(int bytes) => _bytes = bytes;

            internal override void Run() => Last = new byte[_bytes];
        }
    }
}
