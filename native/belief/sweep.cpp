// One pass of belief propagation over the clues. consistency/belief.py explains the model.
// It uses only +, −, ×, ÷ and square roots, which round alike on every machine.
#include <algorithm>
#include <cmath>
#include <cstdint>

#include "kernels.hpp"

namespace blackpeg {
namespace {

template <typename T>
using Writable = nb::ndarray<T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

constexpr double kLeastWeight = 1e-100;
constexpr double kMostWeight = 1e100;
constexpr double kRoundingShare = 1e-12;  // of a position's total, below which a difference is noise

// The first three cumulants of a number of matches.
struct Matches {
  double mean = 0, variance = 0, skew = 0;

  void add(double chance, double sign) {
    const double spread = sign * chance * (1 - chance);
    mean += sign * chance;
    variance += spread;
    skew += spread * (1 - 2 * chance);
  }

  // P(black − 1) / P(black) under the shifted binomial distribution that has these cumulants.
  double ratio(double black, double doubt) const {
    const double hit = std::clamp(0.5 - 0.5 * skew / std::max(variance, kRoundingShare), 0.0, 1.0);
    const double excess = black - mean;
    return (std::max(variance + (1 - hit) * excess, 0.0) + doubt) /
           (std::max(variance - hit * (excess - 1), 0.0) + doubt);
  }
};

void sweep(Vector<int64_t> starts, Vector<int32_t> cells, Vector<int64_t> blacks, Vector<int32_t> position_of,
           Writable<float> ratios, Writable<double> weights, double doubt) {
  const size_t clues = blacks.size(), cell_count = weights.size();
  require(starts.size() == clues + 1, "starts must have one entry more than blacks");
  require(ratios.size() == cells.size(), "ratios and cells must have one length");
  require(position_of.size() == cell_count, "position_of and weights must have one length");
  require(doubt > 0, "doubt must be positive");
  const int64_t* start = starts.data();
  const int32_t* position = position_of.data();
  double* weight = weights.data();
  nb::gil_scoped_release unlocked;

  require(start[0] == 0 && start[clues] == int64_t(cells.size()) && std::is_sorted(start, start + clues + 1),
          "starts must rise from 0 to the number of cells");
  std::vector<double> total;
  for (size_t cell = 0; cell < cell_count; ++cell) {
    require(size_t(position[cell]) < cell_count, "a position is out of range");
    if (size_t(position[cell]) >= total.size()) total.resize(position[cell] + 1);
    total[position[cell]] += weight[cell];
  }

  std::vector<double> own, rest, chance;
  for (size_t clue = 0; clue < clues; ++clue) {
    const size_t pegs = start[clue + 1] - start[clue];
    const int32_t* cell = cells.data() + start[clue];
    float* ratio = ratios.data() + start[clue];
    for (auto* scratch : {&own, &rest, &chance}) scratch->resize(pegs);
    Matches all;
    for (size_t peg = 0; peg < pegs; ++peg) {
      require(size_t(cell[peg]) < cell_count, "a cell is out of range");
      const double whole = total[position[cell[peg]]];
      own[peg] = weight[cell[peg]] / ratio[peg];
      rest[peg] = std::max(whole - weight[cell[peg]], whole * kRoundingShare);
      chance[peg] = own[peg] / (own[peg] + rest[peg]);
      all.add(chance[peg], +1);
    }
    const double black = double(blacks.data()[clue]);
    for (size_t peg = 0; peg < pegs; ++peg) {
      Matches others = all;
      others.add(chance[peg], -1);
      ratio[peg] = float(std::sqrt(ratio[peg] * others.ratio(black, doubt)));  // damped by one half
    }
    for (size_t peg = 0; peg < pegs; ++peg) {
      weight[cell[peg]] = std::clamp(own[peg] * ratio[peg], kLeastWeight, kMostWeight);
      total[position[cell[peg]]] = rest[peg] + weight[cell[peg]];
    }
  }
}

void bind(nb::module_& module) {
  module.def("sweep", &sweep, nb::arg("starts"), nb::arg("cells"), nb::arg("blacks"), nb::arg("position_of"),
             nb::arg("ratios").noconvert(), nb::arg("weights").noconvert(), nb::arg("doubt"));
}

const Submodule belief{"belief", bind};

}  // namespace
}  // namespace blackpeg
