// Looks at every guess for one set of secrets, and bounds each one's total by the sizes of its parts.
#pragma once

#include "trees/candidates.hpp"
#include "trees/ranking.hpp"

namespace blackpeg::trees {

// Each thread has its own. A set must have three secrets or more, and be small enough for the depth.
class Surveyor {
 public:
  Surveyor(const Space& space, size_t cache_bytes);

  // A secret that, as a guess, tells all others apart, or all but two. No guess has a lower total than its bound.
  std::optional<Candidate> obvious_guess(Set set, int depth);

  // The least bound of any guess, for at most kMaxRows secrets that have no obvious guess.
  Bound least_bound(Set set, int depth);

  void list_candidates(Set set, const Symmetry& symmetry, int depth, Candidates& candidates);

  void answer(Set set, uint32_t guess, std::vector<uint8_t>& answers);

 private:
  void fetch_rows(Set set);
  size_t collisions(Set set, uint32_t guess, size_t enough) const;
  uint8_t fill_excess(size_t size, int depth, size_t block);
  uint8_t& excess_of(uint32_t guess) { return excess_[guess / kLanes].lane[guess % kLanes]; }
  void list_for_few(Set set, const Symmetry& symmetry, int depth, Candidates& candidates);
  std::vector<Candidate> list_for_many(Set set, const Symmetry& symmetry, int depth);

  const Space& space_;
  const size_t blocks_;
  const size_t stride_;  // from row to row; odd, or rows would evict each other from the processor's caches
  Splitter splitter_;

  // Rows of the table of all pairs, as many as fit: a secret's answer to every guess.
  const size_t cache_rows_;
  std::unique_ptr<Strip[]> cache_;
  std::vector<const Strip*> row_of_;
  std::vector<uint32_t> cached_;

  const Strip* rows_[kMaxRows];  // of the set in hand
  std::vector<Strip> sizes_, excess_;
};

}  // namespace blackpeg::trees
