using NadirWind.Float;

namespace NadirWind.Inspection.Cost;

/// <summary>The loops that a caller would write. Their instructions are counted with the firmware's.</summary>
internal static class CountedLoops
{
    public static void Copy(short[] from, short[] to, int count)
    {
        for (int i = 0; i < count; i++)
        {
            to[i] = from[i];
        }
    }

    public static void Fixed(Kernel kernel, short[] kus, short[] cs, short[] heights, short[] winds, int count)
    {
        for (int i = 0; i < count; i++)
        {
            winds[i] = (short)kernel.Retrieve(kus[i], cs[i], heights[i], out _);
        }
    }

    public static void Float(FloatKernel kernel, float[] kus, float[] cs, float[] heights, float[] winds, int count)
    {
        for (int i = 0; i < count; i++)
        {
            winds[i] = kernel.RetrieveFloat(kus[i], cs[i], heights[i], out _);
        }
    }
}
