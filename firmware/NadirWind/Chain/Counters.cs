namespace NadirWind
{
    /// <summary>
    /// How many frames the chain has seen, and how many raised each flag. At 1 Hz they last 68 years, then wrap.
    /// </summary>
    public sealed class Counters
    {
        // The first 28 powers of 2 leave different remainders when divided by 29, so a flag's remainder is its slot.
        internal const int Slots = 29;

        private readonly int[] _byFlag = new int[Slots];
        private int _frames;
        private int _noWinds;

        internal Counters() { }

        /// <summary>Frames processed.</summary>
        public int Frames => _frames;

        /// <summary>Frames that gave a wind.</summary>
        public int Winds => _frames - _noWinds;

        /// <summary>Frames that raised this one flag. 0 for anything but a single flag.</summary>
        public int Count(WindFlags flag)
        {
            int bit = (int)flag;
            bool isOneFlag = bit > 0 && flag <= WindChain.LastFlag && (bit & (bit - 1)) == 0;
            return isOneFlag ? _byFlag[bit % Slots] : 0;
        }

        /// <summary>Sets every count to 0.</summary>
        public void Reset()
        {
            _frames = 0;
            _noWinds = 0;
            System.Array.Clear(_byFlag, 0, Slots);
        }

        /// <summary>Counts one frame by the flags of its result.</summary>
        internal void Add(WindFlags flags)
        {
            if ((flags & WindChain.NoWindFlags) != 0)
            {
                _noWinds++;
            }

            CountFrame(flags);
        }

        /// <summary>Counts a frame and its flags, which is all there is to count of one that gave a wind.</summary>
        internal void CountFrame(WindFlags flags)
        {
            _frames++;
            while (flags != WindFlags.None)
            {
                // In two's complement, a number and its negative share only the lowest bit that is set.
                int lowest = (int)flags & -(int)flags;
                _byFlag[lowest % Slots]++;
                flags -= lowest;
            }
        }
    }
}
