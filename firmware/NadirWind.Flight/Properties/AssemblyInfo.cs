using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyTitle("NadirWind.Flight")]

[assembly: InternalsVisibleTo("NadirWind.Link")]
[assembly: InternalsVisibleTo("NadirWind.Tests")]
[assembly: InternalsVisibleTo("NadirWind.Benchmarks")]
[assembly: InternalsVisibleTo("NadirWind.Inspection")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("SelfTest")]
