namespace NadirWind
{
    /// <summary>What the firmware does with each table. A table is an array of words: its model's coefficients, then what the kernel reads.</summary>
    internal static class TableRegistry
    {
        private const int MaxShiftCentiDb = 500;

        /// <summary>A fixed-point kernel that reads <paramref name="table"/> in place, or null if the table is no algorithm's.</summary>
        internal static Kernel? CreateKernel(TableId id, int[] table) => id switch
        {
            TableId.Mcw => new McwKernel(table),
            TableId.Lcm => new LcmKernel(table),
            TableId.Abdalla => new AbdallaKernel(table),
            TableId.Gourrion => new GourrionKernel(table),
            TableId.Collard => new CollardKernel(table),
            TableId.Elfouhaily => new ElfouhailyKernel(table),
            TableId.Dual => new DualKernel(table),
            _ => null,
        };

        /// <summary>
        /// Whether the first <paramref name="length"/> words are a table with which no input can overflow the
        /// fixed-point code or index outside the table.
        /// </summary>
        internal static bool Accepts(TableId id, int[] table, int length)
        {
            if (length <= 0 || length > table.Length || (id < TableId.Rain && !Inputs.Within(table[Kernel.ShiftWord], -MaxShiftCentiDb, MaxShiftCentiDb)))
            {
                return false;
            }

            return id switch
            {
                TableId.Mcw => length == McwKernel.CoefficientWords + CurveKernel.Words && CurveKernel.Accepts(table, McwKernel.CoefficientWords),
                TableId.Lcm => length == LcmKernel.Length && LcmKernel.Accepts(table),
                TableId.Abdalla => length == AbdallaKernel.CoefficientWords + CurveKernel.Words && AbdallaKernel.Accepts(table),
                TableId.Gourrion or TableId.Collard => length == NetworkKernel.Length && NetworkKernel.Accepts(table),
                TableId.Elfouhaily => length == ElfouhailyKernel.Length && ElfouhailyKernel.Accepts(table),
                TableId.Dual => length == DualKernel.Length && DualKernel.Accepts(table),
                TableId.Rain => length == RainCurve.Length && RainCurve.Accepts(table),
                TableId.Young => length == Young.Length && Young.Accepts(table),
                TableId.Attenuation => length == Attenuation.Length && Attenuation.Accepts(table),
                _ => false,
            };
        }
    }
}
