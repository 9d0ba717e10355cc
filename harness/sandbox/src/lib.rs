//! Runs untrusted commands under limits and confinement
