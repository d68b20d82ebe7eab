using System.Reflection;

[assembly: AssemblyTitle("NadirWind device tests")]
[assembly: AssemblyVersion("0.1.0.0")]
#if DESKTOP
[assembly: Microsoft.VisualStudio.TestTools.UnitTesting.DoNotParallelize]
#endif
