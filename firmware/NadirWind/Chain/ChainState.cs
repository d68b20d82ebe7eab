namespace NadirWind
{
    /// <summary>The place of each number that <see cref="WindChain.SaveState"/> writes.</summary>
    internal static class ChainState
    {
        internal const int KuOffset = 0;
        internal const int COffset = 1;
        internal const int Options = 2;
        internal const int Wanted = 3;
        internal const int FirstMs = 4;
        internal const int LastMs = 5;
        internal const int Wind = 6;
        internal const int Error = 7;
        internal const int Friction = 8;
        internal const int Stress = 9;
        internal const int Flags = 10;
        internal const int ScreenMs = 11;
        internal const int ScreenKu = 12;
        internal const int ScreenC = 13;
        internal const int ScreenHeight = 14;
        internal const int IceMs = 15;
        internal const int IceFailed = 16;
        internal const int IceWanted = 17;
        internal const int Length = 18;
    }
}
