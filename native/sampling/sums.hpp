// Clues as sums over a code's pegs, so that the kernels need know no rule of the game.
//
// Each sum is one bit of a mask. A peg adds 1 to the sums in the mask of its position and color, and to those in the
// mask of its color and of how many pegs of that color there are already. A code's misses are the distances of all sums
// from their targets, added up.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "kernels.hpp"

namespace blackpeg::sampling {

constexpr size_t kMaxPositions = 127;
constexpr size_t kMaxColors = 256;
constexpr size_t kPlanes = 8;  // holds the differences from -127 to 127

using Masks = nb::ndarray<const uint64_t, nb::ndim<3>, nb::c_contig, nb::device::cpu>;

// The sums that are short of their targets by at least 1 and 2, and those that are over them by as much.
struct Leeway {
  uint64_t short_1, short_2, over_1, over_2;
};

// Sum minus target, for 64 sums at once: plane p holds bit p of each, in two's complement.
struct Differences {
  std::array<uint64_t, kPlanes> planes{};

  void add(uint64_t mask) {
    for (uint64_t& plane : planes) mask &= ~(plane ^= mask);
  }
  void subtract(uint64_t mask) {
    for (uint64_t& plane : planes) mask &= (plane ^= mask);
  }
  uint64_t short_of_target() const { return planes.back(); }
  Leeway leeway() const {
    uint64_t any = 0, all = ~uint64_t{0};
    for (size_t p = 1; p + 1 < kPlanes; ++p) any |= planes[p], all &= planes[p];
    const uint64_t negative = planes.back();
    return {negative, negative & ~(all & planes[0]), ~negative & (any | planes[0]), ~negative & any};
  }
  int misses() const {
    int total = std::popcount(planes.back());
    for (size_t p = 0; p + 1 < kPlanes; ++p) total += std::popcount(planes[p] ^ planes.back()) << p;
    return total;
  }
};

inline std::vector<Differences> differences_from_nothing(Vector<uint8_t> targets, size_t words) {
  require(targets.size() <= 64 * words, "there are more targets than the masks have bits");
  std::vector<Differences> differences(words);
  for (size_t sum = 0; sum < targets.size(); ++sum) {
    require(targets(sum) <= kMaxPositions, "a target is too large");
    for (size_t step = 0; step < targets(sum); ++step) differences[sum / 64].subtract(uint64_t{1} << sum % 64);
  }
  return differences;
}

inline std::vector<std::vector<uint8_t>> open_colors(Matrix<bool> candidates) {
  std::vector<std::vector<uint8_t>> open(candidates.shape(0));
  for (size_t position = 0; position < open.size(); ++position) {
    for (size_t color = 0; color < candidates.shape(1); ++color) {
      if (candidates(position, color)) open[position].push_back(static_cast<uint8_t>(color));
    }
  }
  return open;
}

struct Sums {
  Sums(Masks places, Masks counts, Vector<uint8_t> targets, Matrix<bool> cells)
      : positions(places.shape(0)),
        colors(places.shape(1)),
        words(places.shape(2)),
        by_place(places.data()),
        by_count(counts.data()),
        candidates(cells.data()) {
    require(1 <= positions && positions <= kMaxPositions && colors <= kMaxColors, "the board is out of range");
    require(std::has_single_bit(words) && words <= 32, "a mask must have 1, 2, 4, 8, 16 or 32 words");
    require(counts.shape(0) == colors && counts.shape(1) == positions && counts.shape(2) == words,
            "by_count must be colors × positions × words");
    require(cells.shape(0) == positions && cells.shape(1) == colors, "candidates must be positions × colors");
    open = open_colors(cells);
    empty = differences_from_nothing(targets, words);
  }

  bool allows(size_t position, size_t color) const { return candidates[position * colors + color]; }

  size_t positions, colors, words;
  const uint64_t* by_place;                // positions × colors × words
  const uint64_t* by_count;                // colors × positions × words
  const bool* candidates;                  // positions × colors
  std::vector<std::vector<uint8_t>> open;  // the colors that each position may take
  std::vector<Differences> empty;          // the differences of a code with no pegs
};

}  // namespace blackpeg::sampling
