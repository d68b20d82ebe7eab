using System.Reflection;

[assembly: AssemblyTitle("NadirWind SelfTest")]
[assembly: AssemblyVersion("0.1.0.0")]
