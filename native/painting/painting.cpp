// blackpeg._native.painting: turning signed splits into a guess.
#include <cstdint>

#include "kernels.hpp"

namespace blackpeg::painting {
namespace {

// A stroke is (start, middle, stop, color), in the order of `positions`. Sign +1 paints from start to
// middle, and -1 from middle to stop.
NumpyArray<int64_t> paint(Vector<int64_t> background, Vector<int32_t> positions, Matrix<int32_t> strokes,
                          Vector<int8_t> signs) {
  require(strokes.shape(1) == 4 && strokes.shape(0) == signs.size(), "each stroke needs four numbers and a sign");
  const size_t size = background.size();
  require(positions.size() == size, "each peg of the background needs a position");
  std::vector<int64_t> guess;
  {
    nb::gil_scoped_release released;
    guess.assign(background.data(), background.data() + size);
    const int32_t* position_of = positions.data();
    for (size_t index = 0; index < signs.size(); ++index) {
      const int8_t sign = signs.data()[index];
      if (sign == 0) continue;
      const int32_t* stroke = strokes.data() + 4 * index;
      const size_t start = stroke[sign < 0], stop = stroke[1 + (sign < 0)];
      require(start <= stop && stop <= size, "a stroke leaves the board");
      for (size_t place = start; place < stop; ++place) {
        const size_t position = position_of[place];
        require(position < size, "a position is off the board");
        guess[position] = stroke[3];
      }
    }
  }
  return to_numpy(std::move(guess), {size});
}

const Submodule submodule{"painting", [](nb::module_& module) { module.def("paint", paint); }};

}  // namespace
}  // namespace blackpeg::painting
