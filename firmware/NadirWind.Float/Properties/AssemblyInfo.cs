using System.Reflection;

[assembly: AssemblyTitle("NadirWind.Float")]
[assembly: AssemblyVersion("0.1.0.0")]
