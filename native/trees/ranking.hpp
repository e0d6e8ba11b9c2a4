// What a one-step rule thinks of each guess, judging by the sizes of the parts into which it splits the codes.
#pragma once

#include <limits>

#include "trees/board.hpp"

namespace blackpeg::trees {

using Cost = int64_t;  // lower is better

constexpr Cost kNoCost = std::numeric_limits<Cost>::max();

struct Rule {
  enum Kind { kFirstCode, kLargestPart, kMostParts, kSumOverParts };

  Kind kind;
  std::vector<Cost> part_costs;  // by size, for kSumOverParts; strictly convex, and 0 for an empty part

  // The cost of the most even split into at most `parts` parts, which no guess can beat.
  Cost least_cost(size_t code_count, size_t parts) const {
    const size_t size = code_count / parts, larger = code_count % parts;
    if (kind == kLargestPart) return size + (larger > 0);
    if (kind == kMostParts) return -static_cast<Cost>(std::min(code_count, parts));
    return static_cast<Cost>(parts - larger) * part_costs[size] +
           (larger ? static_cast<Cost>(larger) * part_costs[size + 1] : 0);
  }
};

// Splits some codes by one block of guesses at a time.
class Splitter {
 public:
  explicit Splitter(const Board& board);

  void assign(Codes codes);

  // The size of each part, as sizes[answer * kLanes + lane].
  const std::vector<uint32_t>& sizes(const Columns& guesses, size_t block);

  // Fills in each lane's cost and returns true, or returns false if that shows none to be below `bound`.
  bool costs(const Rule& rule, const Columns& guesses, size_t block, Cost bound, Cost* costs);

 private:
  AnswerRows score(const Columns& guesses, size_t block, size_t first_code);
  bool costs_of_few(const Rule& rule, AnswerRows rows, Cost bound, Cost* costs);

  const Board& board_;
  std::vector<Probe> probes_;
  std::vector<Strip> answers_, small_sizes_;
  std::vector<const Strip*> rows_;
  std::vector<uint32_t> sizes_;
};

}  // namespace blackpeg::trees
