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
  std::vector<Cost> part_costs;  // by size, for kSumOverParts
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
