namespace NadirWind.Inspection.Cost;

/// <summary>Public because the instrumented firmware calls it.</summary>
public static class Meter
{
    private static long _instructions;

    public static void Step() => _instructions++;

    internal static long Count(Action work)
    {
        _instructions = 0;
        work();
        return _instructions;
    }
}
