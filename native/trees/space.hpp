// What all threads of one search share: every legal guess, the least that a set can cost, and the memo.
#pragma once

#include "trees/memo.hpp"

namespace blackpeg::trees {

using Set = std::span<const uint32_t>;  // secrets, by their index among the guesses, in order

constexpr int kAnyDepth = 1 << 20;

class Space {
 public:
  // No guess may split the secrets into more than `most_parts` parts.
  Space(const Board& board, std::vector<uint8_t> guess_pegs, size_t most_parts, bool consistent_only,
        size_t memo_entries)
      : board(board),
        pegs(std::move(guess_pegs)),
        guesses(codes_in(pegs, board.positions)),
        columns(board, guesses),
        most_parts(most_parts),
        consistent_only(consistent_only),
        memo(memo_entries) {
    // A guess that can win has one branch fewer than one that cannot.
    const size_t branches = std::min(most_parts, board.most_parts() - 1);
    while (capacities_.back() < guesses.size()) {
      const size_t below = capacities_.back();
      capacities_.push_back(std::max(1 + std::max<size_t>(most_parts - 1, 1) * below, branches * below));
    }
    for (size_t size = 1, depth = 1; size <= guesses.size(); ++size) {
      depth += size > capacities_[depth];
      least_totals_.push_back(least_totals_.back() + static_cast<Total>(depth));
    }
  }

  Space(const Space&) = delete;

  // The most secrets that can be won within so many guesses.
  size_t capacity(int depth) const { return capacities_[std::min<size_t>(depth, capacities_.size() - 1)]; }

  // The total of a tree whose every level is full.
  Total least_total(size_t size, int depth) const { return size > capacity(depth) ? kInfeasible : least_totals_[size]; }

  std::vector<Code> codes(Set set) const {
    std::vector<Code> found(set.size());
    for (size_t i = 0; i < set.size(); ++i) found[i] = guesses[set[i]];
    return found;
  }

  // The number of guesses if it is none of them.
  uint32_t index_of(Code code) const {
    const size_t n = board.positions;
    const auto before = [n](Code a, Code b) { return std::lexicographical_compare(a, a + n, b, b + n); };
    const auto found = std::lower_bound(guesses.begin(), guesses.end(), code, before);
    return static_cast<uint32_t>(found != guesses.end() && before(code, *found) ? guesses.size()
                                                                                : found - guesses.begin());
  }

  const Board board;
  const std::vector<uint8_t> pegs;
  const std::vector<Code> guesses;
  const Columns columns;
  const size_t most_parts;
  const bool consistent_only;
  Memo memo;
  StopFlag stop;

 private:
  std::vector<size_t> capacities_{0};
  std::vector<Total> least_totals_{0};
};

}  // namespace blackpeg::trees
