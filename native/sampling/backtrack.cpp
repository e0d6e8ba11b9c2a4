// Lists the codes that meet a set of sums exactly, position by position, and turns back where a sum is out of reach.
#include "sampling/sums.hpp"

namespace blackpeg::sampling {
namespace {

class Backtracker {
 public:
  Backtracker(const Sums& sums, size_t most_codes, size_t most_steps)
      : sums_(sums), codes_left_(most_codes), steps_left_(most_steps) {}

  // False if it ran out of codes or steps.
  bool run() {
    Differences highest = sums_.empty[0];
    for (size_t position = 0; position < sums_.positions; ++position) highest.add(~uint64_t{0});
    return highest.short_of_target() || extend(0, sums_.empty[0], highest);
  }

  std::vector<uint8_t> codes;

 private:
  // The differences if no further peg counts, and if every one does. The target must stay between them.
  bool extend(size_t position, const Differences& lowest, const Differences& highest) {
    const uint64_t full = ~lowest.short_of_target(), needy = ~highest.leeway().over_1;
    for (uint8_t color : sums_.open[position]) {
      if (!steps_left_--) return false;
      const uint64_t mask =
          sums_.by_place[position * sums_.colors + color] | sums_.by_count[color * sums_.positions + counts_[color]];
      if ((mask & full) | (~mask & needy)) continue;
      code_[position] = color;
      if (position + 1 == sums_.positions) {
        if (!codes_left_--) return false;
        codes.insert(codes.end(), code_.begin(), code_.begin() + sums_.positions);
        continue;
      }
      Differences next_lowest = lowest, next_highest = highest;
      next_lowest.add(mask);
      next_highest.subtract(~mask);
      ++counts_[color];
      if (!extend(position + 1, next_lowest, next_highest)) return false;
      --counts_[color];
    }
    return true;
  }

  const Sums& sums_;
  size_t codes_left_, steps_left_;
  std::array<uint8_t, kMaxPositions> code_{};
  std::array<uint8_t, kMaxColors> counts_{};
};

nb::object backtrack(Masks by_place, Masks by_count, Vector<uint8_t> targets, Matrix<bool> candidates,
                     size_t most_codes, size_t most_steps) {
  const Sums sums(by_place, by_count, targets, candidates);
  require(sums.words == 1, "a mask must have one word");
  Backtracker backtracker(sums, most_codes, most_steps);
  bool finished;
  {
    nb::gil_scoped_release released;
    finished = backtracker.run();
  }
  if (!finished) return nb::none();
  const size_t rows = backtracker.codes.size() / sums.positions;
  return nb::cast(to_numpy(std::move(backtracker.codes), {rows, sums.positions}));
}

const Submodule submodule{"backtracking", [](nb::module_& module) { module.def("backtrack", &backtrack); }};

}  // namespace
}  // namespace blackpeg::sampling
