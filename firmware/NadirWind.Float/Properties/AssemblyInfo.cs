using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("NadirWind.Float")]
[assembly: AssemblyVersion("0.1.0.0")]
[assembly: InternalsVisibleTo("NadirWind.Tables")]
[assembly: InternalsVisibleTo("NadirWind.Tests")]
