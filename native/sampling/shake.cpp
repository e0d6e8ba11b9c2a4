// A Markov chain over codes that prefers those which nearly meet a set of sums. It knows no rule of the game.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "sampling/sums.hpp"

namespace blackpeg::sampling {
namespace {

constexpr double kUnitWeight = 0x1p28;

// SplitMix64: the same numbers on every machine, which <random>'s distributions do not promise.
struct Random {
  uint64_t state;

  double uniform() {
    uint64_t z = state += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return static_cast<double>(static_cast<int64_t>((z ^ (z >> 31)) >> 11)) * 0x1p-53;
  }
};

template <size_t kWords>
class Chain {
 public:
  Chain(const Sums& sums, const int64_t* weights, uint8_t* code) : sums_(sums), weights_(weights), code_(code) {
    std::copy_n(sums.empty.begin(), kWords, differences_.begin());
    for (size_t color = 0; color < sums.colors; ++color) set_count(color, 0);
    for (size_t position = 0; position < sums.positions; ++position) put(position, code[position]);
  }

  // Draws each position's color anew, given the others.
  void sweep(Random& random) {
    for (size_t position = 0; position < sums_.positions; ++position) {
      if (sums_.open[position].size() < 2) continue;
      lift(position);
      put(position, drawn_color(position, random));
    }
  }

  // Offers each pair of positions to swap colors. With white pegs, few changes of one peg get past the color counts.
  void sweep_pairs(Random& random) {
    std::array<Leeway, kWords> leeway = leeways();
    for (size_t left = 0; left < sums_.positions; ++left) {
      for (size_t right = left + 1; right < sums_.positions; ++right) {
        const uint8_t a = code_[left], b = code_[right];
        if (a == b || !sums_.allows(left, b) || !sums_.allows(right, a)) continue;
        const int harm = std::clamp(harm_of_swap(left, right, leeway), -kReach, kReach);
        const auto weight = static_cast<double>(weights_[kReach + harm]);
        if (random.uniform() * (weight + kUnitWeight) >= weight) continue;
        for (size_t word = 0; word < kWords; ++word) {
          differences_[word].subtract(place(left, a, word));
          differences_[word].subtract(place(right, b, word));
          differences_[word].add(place(left, b, word));
          differences_[word].add(place(right, a, word));
        }
        std::swap(code_[left], code_[right]);
        leeway = leeways();
      }
    }
  }

  int misses() const {
    int total = 0;
    for (const Differences& word : differences_) total += word.misses();
    return total;
  }

 private:
  static constexpr int kReach = 64 * kWords;

  uint64_t place(size_t position, size_t color, size_t word) const {
    return sums_.by_place[(position * sums_.colors + color) * kWords + word];
  }

  uint64_t mask(size_t position, size_t color, size_t word) const {
    return place(position, color, word) | next_peg_[color][word];
  }

  std::array<Leeway, kWords> leeways() const {
    std::array<Leeway, kWords> all;
    for (size_t word = 0; word < kWords; ++word) all[word] = differences_[word].leeway();
    return all;
  }

  // Every step of a sum is a miss more, unless it is toward the target.
  int harm_of_swap(size_t left, size_t right, const std::array<Leeway, kWords>& leeway) const {
    int total = 0;
    for (size_t word = 0; word < kWords; ++word) {
      const uint64_t out_left = place(left, code_[left], word), out_right = place(right, code_[right], word);
      const uint64_t in_left = place(left, code_[right], word), in_right = place(right, code_[left], word);
      const uint64_t in = in_left | in_right, out = out_left | out_right;
      const uint64_t up_2 = in_left & in_right, down_2 = out_left & out_right;
      const Leeway& room = leeway[word];
      total += std::popcount(in ^ out) - 2 * std::popcount((in & ~out & room.short_1) | (out & ~in & room.over_1));
      total += std::popcount(up_2 | down_2) - 2 * std::popcount((up_2 & room.short_2) | (down_2 & room.over_2));
    }
    return total;
  }

  void set_count(size_t color, size_t count) {
    counts_[color] = static_cast<uint8_t>(count);
    const size_t row = color * sums_.positions + std::min(count, sums_.positions - 1);
    std::copy_n(sums_.by_count + row * kWords, kWords, next_peg_[color].begin());
  }

  void put(size_t position, uint8_t color) {
    for (size_t word = 0; word < kWords; ++word) differences_[word].add(mask(position, color, word));
    set_count(color, counts_[color] + 1);
    code_[position] = color;
  }

  void lift(size_t position) {
    const uint8_t color = code_[position];
    set_count(color, counts_[color] - 1);
    for (size_t word = 0; word < kWords; ++word) differences_[word].subtract(mask(position, color, word));
  }

  // A peg mends the sums that are short and spoils the rest, so this is its change in misses, plus a constant.
  int harm(size_t position, size_t color) const {
    int total = 0;
    for (size_t word = 0; word < kWords; ++word) {
      total += std::popcount(mask(position, color, word) ^ differences_[word].short_of_target());
    }
    return total;
  }

  uint8_t drawn_color(size_t position, Random& random) const {
    const std::vector<uint8_t>& open = sums_.open[position];
    const int64_t* weights = &weights_[kReach - harm(position, code_[position])];
    std::array<int64_t, kMaxColors> running;
    int64_t total = 0;
    for (size_t i = 0; i < open.size(); ++i) {
      total += weights[harm(position, open[i])];
      running[i] = total;
    }
    const auto drawn = static_cast<int64_t>(random.uniform() * static_cast<double>(total));
    size_t chosen = 0;
    for (size_t size = open.size(); size > 1; size -= size / 2) {
      chosen += running[chosen + size / 2 - 1] <= drawn ? size / 2 : 0;
    }
    return open[chosen];
  }

  const Sums& sums_;
  const int64_t* weights_;  // of a change, by the misses that it adds, from -kReach up
  uint8_t* code_;
  std::array<Differences, kWords> differences_;
  std::array<uint8_t, kMaxColors> counts_;
  std::array<std::array<uint64_t, kWords>, kMaxColors> next_peg_;
};

struct Job {
  const Sums& sums;
  const int64_t* weights;
  std::vector<uint8_t>& codes;
  std::vector<int64_t>& misses;
  size_t sweeps;
  bool swaps;
  Random random;
};

template <size_t kWords = 1>
void run(Job& job) {
  if (job.sums.words != kWords) {
    if constexpr (kWords < 32) run<2 * kWords>(job);
    return;
  }
  for (size_t row = 0; row < job.misses.size(); ++row) {
    Chain<kWords> chain(job.sums, job.weights, &job.codes[row * job.sums.positions]);
    for (size_t sweep = 0; sweep < job.sweeps; ++sweep) {
      chain.sweep(job.random);
      if (job.swaps) chain.sweep_pairs(job.random);
    }
    job.misses[row] = chain.misses();
  }
}

#if defined(__x86_64__) && defined(__GNUC__)
[[gnu::target("popcnt"), gnu::flatten]] void run_with_popcnt(Job& job) { run(job); }
void run_on_this_machine(Job& job) { __builtin_cpu_supports("popcnt") ? run_with_popcnt(job) : run(job); }
#else
void run_on_this_machine(Job& job) { run(job); }
#endif

// odds to the power of -reach to reach, scaled to integers, and capped so that their sum cannot overflow.
std::vector<int64_t> weights_for(double odds, size_t reach) {
  std::vector<int64_t> weights(2 * reach + 1);
  double worse = kUnitWeight, better = kUnitWeight;
  for (size_t step = 0; step <= reach; ++step, worse *= odds, better = std::min(better / odds, 0x1p52)) {
    weights[reach + step] = static_cast<int64_t>(worse);
    weights[reach - step] = static_cast<int64_t>(better);
  }
  return weights;
}

nb::tuple shake(Matrix<uint8_t> codes, Masks by_place, Masks by_count, Vector<uint8_t> targets, Matrix<bool> candidates,
                double odds, size_t sweeps, uint64_t seed, bool swaps) {
  const Sums sums(by_place, by_count, targets, candidates);
  const size_t rows = codes.shape(0), positions = sums.positions, colors = sums.colors;
  require(codes.shape(1) == positions, "the codes must have the board's positions");
  require(0 < odds && odds <= 1, "the odds must be above 0 and at most 1");
  std::vector<uint8_t> shaken(codes.data(), codes.data() + codes.size());
  require(std::ranges::all_of(shaken, [&](uint8_t color) { return color < colors; }), "a color is out of range");

  std::vector<int64_t> misses(rows);
  {
    nb::gil_scoped_release released;
    const std::vector<int64_t> weights = weights_for(odds, 64 * sums.words);
    Job job{sums, weights.data(), shaken, misses, sweeps, swaps, Random{seed}};
    run_on_this_machine(job);
  }
  return nb::make_tuple(to_numpy(std::move(shaken), {rows, positions}), to_numpy(std::move(misses), {rows}));
}

const Submodule submodule{"sampling", [](nb::module_& module) { module.def("shake", &shake); }};

}  // namespace
}  // namespace blackpeg::sampling
