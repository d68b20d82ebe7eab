using System.Diagnostics.CodeAnalysis;

namespace NadirWind.Tests.Firmware;

/// <summary>One small sample for each way of breaking a firmware rule. None of them is ever run.</summary>
[SuppressMessage("Performance", "CA1814", Justification = "The rectangular array is the offence.")]
internal static class Offenders
{
    internal struct Pair
    {
        public int A;
    }

    internal static class NewObject
    {
        public static object Root() => Helper();

        private static object Helper() => new();
    }

    internal static class NewArray
    {
        public static int[] Root(int n) => new int[n];
    }

    internal static class Boxing
    {
        public static object Root(int n) => n;
    }

    internal static class StringLiteral
    {
        public static string Root() => "wind";
    }

    internal static class StructLocal
    {
        public static int Root(int n)
        {
            Pair pair;
            pair.A = n;
            return Read(ref pair);
        }

        private static int Read(ref Pair pair) => pair.A;
    }

    internal static class StructArgument
    {
        public static int Root(Pair pair) => pair.A;
    }

    internal static class HasFlag
    {
        public static bool Root(WindFlags flags) => flags.HasFlag(WindFlags.Rain);
    }

    internal static class Override
    {
        public static object Root(Base any) => any.Make();

        internal class Base
        {
            public virtual object Make() => null;
        }

        internal sealed class Derived : Base
        {
            public override object Make() => new();
        }
    }

    internal static class Throwing
    {
        public static void Root(Exception ready) => throw ready;
    }

    internal static class MutualRecursion
    {
        public static int Root(int n) => n == 0 ? 0 : Other(n - 1);

        private static int Other(int n) => Root(n);
    }

    internal static class LibraryCall
    {
        public static string Root(string a) => string.Concat(a, a);
    }

    internal static class GenericUse
    {
        public static int Root(Func<int> make) => make();
    }

    internal static class GenericMethod
    {
        public static T Root<T>(T value) => value;
    }

    internal static class RectangularArray
    {
        public static int Root(int[,] grid) => grid[0, 0];
    }

    internal static class Pinning
    {
        public static unsafe int Root(int[] values)
        {
            fixed (int* first = values)
            {
                return *first;
            }
        }
    }

    internal static class StackAllocation
    {
        public static int Root(int n) => (stackalloc int[n]).Length;
    }

    internal static class EnumName
    {
        public static string Root(WindFlags flags) => flags.ToString();
    }

    internal static class CheckedSum
    {
        public static int Root(int n) => checked(n + 1);
    }

    internal static class WidenedUshort
    {
        public static long Root(ushort n) => ((long)n * -32768) >> 16;
    }

    internal static class CastUint
    {
        public static int Root(uint n) => (int)n >> 4;
    }

    internal static class UnsignedShift
    {
        public static int Root(int n) => n >>> 4;
    }

    internal static class EarlyStatic
    {
        public static readonly int Copy = Elsewhere.Value;

        private static class Elsewhere
        {
            public static readonly int Value = Environment.ProcessorCount;
        }
    }

    internal static class FullHeap
    {
        public static byte[] Root(int n)
        {
            try
            {
                return new byte[n];
            }
            catch (OutOfMemoryException)
            {
                return null;
            }
        }
    }

    internal static class MissingType
    {
        public static long Root() => System.Diagnostics.Stopwatch.GetTimestamp();
    }

    internal static class MissingOverload
    {
        public static void Root(int[] values) => Array.Clear(values);
    }

    internal static class FloatMinimum
    {
        public static float Root(float a, float b) => Math.Min(a, b);
    }

    internal static class HiddenFloat
    {
        public static int Root(int n) => (int)(n * 1.5);
    }

    internal static class DesktopAssertion
    {
        public static void Root(object value) => Assert.IsNotNull(value);
    }

    internal static class Innocent
    {
        public static int Root(short[] values, byte[] bytes, WindFlags flags)
        {
            Array.Clear(values, 0, 1);
            return (flags & WindFlags.Rain) != 0 ? (int)(((long)values[0] * values[1]) >> 8) : bytes[0] << 8;
        }
    }
}
