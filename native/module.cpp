// The one private module, blackpeg._native.
#include "kernels.hpp"

namespace blackpeg {
namespace {

auto& submodules() {
  static std::vector<std::pair<const char*, void (*)(nb::module_&)>> all;
  return all;
}

}  // namespace

Submodule::Submodule(const char* name, void (*bind)(nb::module_&)) { submodules().emplace_back(name, bind); }

}  // namespace blackpeg

NB_MODULE(_native, root) {
  for (auto [name, bind] : blackpeg::submodules()) {
    nanobind::module_ submodule = root.def_submodule(name);
    bind(submodule);
  }
}
