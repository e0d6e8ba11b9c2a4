// The guesses for one set of secrets, lowest bound first and one of each symmetry class.
#pragma once

#include <cstring>

#include "trees/space.hpp"
#include "trees/symmetry.hpp"

namespace blackpeg::trees {

struct Candidate {
  Total bound;
  uint32_t guess;

  auto operator<=>(const Candidate&) const = default;
};

// A search seldom gets past the lowest few bounds, so the guesses for a small set are not sorted, but picked out of a
// byte for each, one bound at a time.
class Candidates {
 public:
  static constexpr uint8_t kNever = 255;

  // Hands out these, in this order.
  void assign(std::vector<Candidate> listed) {
    listed_ = std::move(listed);
    step_ = kNever;
    at_ = 0;
  }

  // `steps` says by how much each guess's bound exceeds `base`. None is below `first_step`.
  void assign(const Space& space, const Symmetry& symmetry, Set set, Total base, const std::vector<Strip>& steps,
              int first_step) {
    steps_ = steps;
    space_ = &space;
    representatives_.emplace(space.board, symmetry, space.codes(set));
    listed_.clear();
    base_ = base;
    step_ = first_step;
    at_ = 0;
  }

  // The next one whose bound is below `limit`.
  std::optional<Candidate> next(Total limit) {
    while (at_ < listed_.size()) {
      if (listed_[at_++].bound < limit) return listed_[at_ - 1];
    }
    for (; step_ < kNever && base_ + step_ < limit; ++step_, at_ = 0) {
      const auto* steps = reinterpret_cast<const uint8_t*>(steps_.data());
      while (const void* found = std::memchr(steps + at_, step_, space_->guesses.size() - at_)) {
        const auto guess = static_cast<uint32_t>(static_cast<const uint8_t*>(found) - steps);
        at_ = guess + 1;
        if (representatives_->contains(space_->guesses[guess])) return Candidate{base_ + step_, guess};
      }
    }
    return std::nullopt;
  }

 private:
  std::vector<Candidate> listed_;
  std::vector<Strip> steps_;
  const Space* space_ = nullptr;
  std::optional<Representatives> representatives_;
  Total base_ = 0;
  int step_ = kNever;
  size_t at_ = 0;
};

}  // namespace blackpeg::trees
