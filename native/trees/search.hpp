// Branch and bound for the tree with the least total.
#pragma once

#include <deque>

#include "trees/rows.hpp"
#include "trees/survey.hpp"

namespace blackpeg::trees {

struct Effort {
  size_t width;    // how many guesses to try for each set; 0 for all, and only then is a result a proof
  bool any_total;  // the first tree within the depth will do
};

// Each thread has its own. Throughout, `depth` is the number of guesses left, and a search for a total below `limit`
// returns the least total if that is below, and otherwise a lower bound of at least `limit`.
class Searcher {
 public:
  Searcher(Space& space, size_t cache_bytes)
      : space_(space), surveyor_(space, cache_bytes), fingerprinter_(space.board) {}

  const Space& space() const { return space_; }

  // If the total is below the limit, `rows` gets its tree.
  Total search(Codes played, Set set, int depth, Total limit, Effort effort, Rows& rows);

  // A lower bound, from a look at every guess.
  Total bound(Codes played, Set set, int depth);

 private:
  struct Part {
    Set set;
    Bound bound;
    Fingerprint key;
  };

  // The buffers of one level of the recursion.
  struct Level {
    Candidates candidates;
    Partition<uint32_t> partition;
    std::vector<Part> parts;
  };

  struct Node {
    Set set;
    const Symmetry& symmetry;
    int depth;
    size_t level;
  };

  Level& level_of(const Node& node);
  bool is_narrow(Set set) const;
  Part look_up(Set set, int depth);
  Bound solve(const Node& node, const Part& part, Total limit);
  Bound best_guess(const Node& node, Total floor, Total limit, bool narrow);
  Total try_guess(const Node& node, uint32_t guess, Total limit);
  std::vector<Candidate> most_promising(const Node& node, Candidates& candidates, Total limit);
  Total tighten(const Node& node, const Symmetry& symmetry, Total total, Total limit);
  const Partition<uint32_t>& split(const Node& node, uint32_t guess);
  uint32_t recall_guess(const Node& node);
  bool write(const Node& node, Place place, Rows& rows);

  Space& space_;
  Surveyor surveyor_;
  Fingerprinter fingerprinter_;
  Effort effort_{};
  std::deque<Level> levels_;
  std::vector<uint8_t> answers_;
};

}  // namespace blackpeg::trees
