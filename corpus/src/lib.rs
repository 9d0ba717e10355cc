//! The golden corpus of funcheck, and the loader for suites
