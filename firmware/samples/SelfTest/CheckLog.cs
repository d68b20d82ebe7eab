using System;

namespace NadirWind.SelfTest
{
    /// <summary>Prints each check, and counts the failures.</summary>
    internal sealed class CheckLog
    {
        private int _checks;
        private int _failures;
        private int _skipped;

        internal static void Note(string text) => Console.WriteLine(text);

        internal void Check(bool passed, string what)
        {
            _checks++;
            _failures += passed ? 0 : 1;
            Note((passed ? "  ok      " : "  WRONG   ") + what);
        }

        internal void Skip(string why)
        {
            _skipped++;
            Note("  skipped " + why);
        }

        /// <summary>The runtime's exit status means nothing, so this line is the verdict.</summary>
        internal void Close() =>
            Note(
                _failures == 0 && _checks > 0
                    ? "PASS: " + _checks + " checks, " + _skipped + " skipped"
                    : "FAIL: " + _failures + " of " + _checks + " checks"
            );
    }
}
