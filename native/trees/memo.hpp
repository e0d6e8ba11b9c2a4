// What the search has learned about sets of codes. All threads share it, and it forgets small sets first.
#pragma once

#include <bit>
#include <memory>

#include "trees/board.hpp"

namespace blackpeg::trees {

using Total = int32_t;  // guesses, summed over a set of secrets

constexpr Total kInfeasible = 1 << 25;  // the total of a set that cannot be won within the depth

struct Bound {
  Total total;  // no tree has less
  bool exact;   // and one has as much
};

struct Fingerprint {
  uint64_t high, low;
};

// Hashes a set after renaming its colors and positions by how the set uses them. Sets that differ only in those names
// have the same total, and mostly get the same fingerprint.
class Fingerprinter {
 public:
  explicit Fingerprinter(const Board& board)
      : positions_(board.positions), colors_(board.colors), uses_(positions_ * colors_) {}

  // `pegs` holds every code, and `set` picks some. Different salts give unrelated fingerprints.
  Fingerprint operator()(const uint8_t* pegs, std::span<const uint32_t> set, uint64_t salt, bool renaming);

 private:
  void rename(const uint8_t* pegs, std::span<const uint32_t> set);

  size_t positions_, colors_;
  std::vector<uint32_t> uses_;  // how many codes hold a color at a position
  uint64_t color_ranks_[256], position_ranks_[kMaxPositions];
};

class Memo {
 public:
  explicit Memo(size_t entries) : buckets_(std::bit_ceil(entries / kWays + 1)) {}

  bool find(Fingerprint key, Bound& bound) const {
    for (const Entry& entry : buckets_[index(key)].entries) {
      const uint64_t data = entry.data.load(std::memory_order_relaxed);
      if (!entry.holds(key, data)) continue;
      bound = {static_cast<Total>(data >> 6 & (2 * kInfeasible - 1)), (data >> 5 & 1) != 0};
      return true;
    }
    return false;
  }

  void store(Fingerprint key, size_t set_size, Bound bound) {
    Entry* victim = nullptr;
    uint64_t least_worth = UINT64_MAX;
    for (Entry& entry : buckets_[index(key)].entries) {
      const uint64_t data = entry.data.load(std::memory_order_relaxed);
      const uint64_t worth = entry.holds(key, data) ? 0 : 1 + (data & 31);
      if (worth < least_worth) least_worth = worth, victim = &entry;
    }
    const uint64_t data =
        key.low >> 32 << 32 | uint64_t(bound.total) << 6 | uint64_t(bound.exact) << 5 | std::bit_width(set_size);
    victim->check.store(key.high ^ data, std::memory_order_relaxed);
    victim->data.store(data, std::memory_order_relaxed);
  }

 private:
  static constexpr size_t kWays = 4;

  // No lock is needed: halves that were written by different threads fail the check.
  struct Entry {
    std::atomic<uint64_t> check, data;

    bool holds(Fingerprint key, uint64_t seen) const {
      return (check.load(std::memory_order_relaxed) ^ seen) == key.high && seen >> 32 == key.low >> 32;
    }
  };

  struct alignas(64) Bucket {
    Entry entries[kWays];
  };

  size_t index(Fingerprint key) const { return key.low & (buckets_.size() - 1); }

  std::vector<Bucket> buckets_;
};

}  // namespace blackpeg::trees
