// What every family of kernels shares: its place in the module, and the arrays at the border.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <utility>
#include <vector>

namespace blackpeg {

namespace nb = nanobind;

// A file-level `const Submodule name{"name", bind};` adds `blackpeg._native.name`.
struct Submodule {
  Submodule(const char* name, void (*bind)(nb::module_&));
};

template <typename T>
using Vector = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <typename T>
using Matrix = nb::ndarray<const T, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

template <typename T>
using NumpyArray = nb::ndarray<nb::numpy, T>;

// Hands the values to NumPy without a copy. Needs the GIL.
template <typename T>
NumpyArray<T> to_numpy(std::vector<T>&& values, std::initializer_list<size_t> shape) {
  auto kept = std::make_unique<std::vector<T>>(std::move(values));
  T* data = kept->data();
  nb::capsule owner(kept.get(), [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  kept.release();
  return NumpyArray<T>(data, shape, owner);
}

// Raises ValueError. Safe without the GIL.
inline void require(bool condition, const char* message) {
  if (!condition) throw nb::value_error(message);
}

}  // namespace blackpeg
