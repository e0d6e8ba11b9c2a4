"""Types of the C++ kernels: one stub for each submodule."""
