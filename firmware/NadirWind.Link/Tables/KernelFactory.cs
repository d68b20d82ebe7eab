namespace NadirWind.Link
{
    /// <summary>Makes an algorithm's kernel, which reads <paramref name="table"/> in place.</summary>
    internal delegate Kernel KernelFactory(TableId id, int[] table);
}
