// Checks NumPy arrays on their way into the kernels of trees.
#pragma once

#include "kernels.hpp"
#include "trees/ranking.hpp"

namespace blackpeg::trees {

enum class Blanks { kRefused, kAllowed };

inline void check_pegs(const Board& board, std::span<const uint8_t> pegs, Blanks blanks) {
  const uint8_t shift = blanks == Blanks::kAllowed;  // wraps kBlank around to 0
  uint8_t highest = 0;
  for (uint8_t peg : pegs) highest = std::max(highest, static_cast<uint8_t>(peg + shift));
  require(highest < board.colors + shift, "a peg is not one of the colors");
}

inline std::vector<Code> checked_codes(const Board& board, const Matrix<uint8_t>& codes,
                                       Blanks blanks = Blanks::kRefused) {
  require(codes.shape(1) == board.positions, "codes need a peg for each position");
  const std::span pegs(codes.data(), codes.size());
  check_pegs(board, pegs, blanks);
  return codes_in(pegs, board.positions);
}

inline void check_rule(const Rule& rule, size_t code_count) {
  require(rule.kind != Rule::kSumOverParts || rule.part_costs.size() > code_count, "a size has no cost");
}

template <typename Work>
auto without_gil(Work work) {
  nb::gil_scoped_release released;
  return work();
}

}  // namespace blackpeg::trees
