// Looks at every guess for one set of secrets, and bounds each one's total by the sizes of its parts.
#pragma once

#include "trees/ranking.hpp"
#include "trees/space.hpp"
#include "trees/symmetry.hpp"

namespace blackpeg::trees {

struct Candidate {
  Total bound;
  uint32_t guess;

  auto operator<=>(const Candidate&) const = default;
};

// Each thread has its own.
class Surveyor {
 public:
  Surveyor(const Space& space, size_t cache_bytes);

  // The least bound of any guess. The set must have three secrets or more, and fit within the depth.
  Bound least_bound(Set set, int depth);

  // The guesses whose bound is below `limit`, lowest first and one of each symmetry class.
  void list_candidates(Set set, const Symmetry& symmetry, int depth, Total limit, std::vector<Candidate>& candidates);

  // The first secret that, as a guess, tells all others apart.
  std::optional<uint32_t> separating_secret(Set set);

  void answer(Set set, uint32_t guess, std::vector<uint8_t>& answers);

 private:
  void fetch_rows(Set set);
  size_t collisions(Set set, uint32_t guess, size_t enough) const;
  uint8_t fill_excess(size_t size, int depth, size_t block);
  uint8_t excess_of(uint32_t guess) const { return excess_[guess / kLanes].lane[guess % kLanes]; }
  void list_for_few(Set set, int depth, Total limit, std::vector<Candidate>& candidates);
  void list_for_many(Set set, const Representatives& representatives, int depth, Total limit,
                     std::vector<Candidate>& candidates);

  const Space& space_;
  const size_t blocks_;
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
