using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("NadirWind.Float")]
[assembly: InternalsVisibleTo("NadirWind.Tables")]
[assembly: InternalsVisibleTo("NadirWind.Tests")]
