// Choosing the signs of a window's next question.
//
// A window can admit new unknowns as fast as answers remove rows. So the best question is the one whose likely
// answers are given by the fewest rows. The sum with the greatest variance is cheap to find and usually close to
// that one, so it is where the search starts.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "window/window.hpp"

namespace blackpeg::window {
namespace {

// An extra column of zeros stands for "no column".
constexpr size_t kNone = kColumns;

class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}
  uint32_t next() {
    state_ = state_ * 6364136223846793005u + 1442695040888963407u;
    return static_cast<uint32_t>(state_ >> 32);
  }
  double unit() { return next() * 0x1p-32; }
  size_t below(size_t limit) { return static_cast<uint64_t>(next()) * limit >> 32; }

 private:
  uint64_t state_;
};

struct Choice {
  size_t plus = kNone, minus = kNone;
  bool operator==(const Choice&) const = default;
};

using Options = std::vector<Choice>;   // what one group may do
using Question = std::vector<Choice>;  // what each group does

std::vector<Options> options_by_group(const int32_t* groups, const bool* negatable) {
  std::vector<Options> all;
  for (size_t first = 0; first < kColumns; ++first) {
    if (groups[first] < 0 || std::find(groups, groups + first, groups[first]) != groups + first) continue;
    std::vector<size_t> members;
    for (size_t column = first; column < kColumns; ++column) {
      if (groups[column] == groups[first]) members.push_back(column);
    }
    members.push_back(kNone);
    Options& options = all.emplace_back();
    for (size_t plus : members) {
      for (size_t minus : members) {
        if (minus == kNone || (minus != plus && negatable[minus])) options.push_back({plus, minus});
      }
    }
  }
  return all;
}

// Draws from the window, column by column: the first half by the rows' weights, the second half evenly.
class Sample {
 public:
  Sample(const Distribution& window, const int32_t* groups, size_t half, Random& random)
      : size_(2 * half), stride_(size_ + kPadding), values_((kColumns + 1) * stride_) {
    std::vector<const uint8_t*> rows(size_);
    const double step = std::accumulate(window.weights, window.weights + window.size, 0.0) / half;
    double ahead = window.weights[0] - step * random.unit();
    for (size_t draw = 0, index = 0; draw < half; ++draw, ahead -= step) {
      while (ahead <= 0 && index + 1 < window.size) ahead += window.weights[++index];
      rows[draw] = window.row(index);
      rows[half + draw] = window.row((draw * window.size + random.below(window.size)) / half);
    }
    const std::array<bool, kColumns> wanted = columns_to_copy(window, groups);
    for (size_t column = 0; column < kColumns; ++column) {
      if (wanted[column])
        std::ranges::transform(rows, &values_[column * stride_], [&](auto row) { return row[column]; });
    }
    for (const Fresh& fresh : window.fresh) {
      for (size_t draw = 0; draw < size_; ++draw) {
        const double* prior = fresh.prior([&](size_t other) { return column(other)[draw]; });
        const size_t value = !prior        ? 0
                             : draw < half ? likely_value(prior, fresh.values, random)
                                           : possible_value(prior, fresh.values, random);
        values_[fresh.column * stride_ + draw] = static_cast<uint8_t>(value);
      }
    }
  }

  size_t size() const { return size_; }
  const uint8_t* column(size_t index) const { return &values_[index * stride_]; }

 private:
  static std::array<bool, kColumns> columns_to_copy(const Distribution& window, const int32_t* groups) {
    std::array<bool, kColumns> wanted;
    std::transform(groups, groups + kColumns, wanted.begin(), [](int32_t group) { return group >= 0; });
    for (const Fresh& fresh : window.fresh) {
      for (size_t given : fresh.given) wanted[given] = true;
    }
    for (const Fresh& fresh : window.fresh) wanted[fresh.column] = false;
    return wanted;
  }

  static size_t likely_value(const double* prior, size_t values, Random& random) {
    const double chosen = random.unit();
    double below = 0;
    size_t value = 0;
    for (size_t next = 1; next < values; ++next) value += (below += prior[next - 1]) <= chosen;
    return value;
  }

  static size_t possible_value(const double* prior, size_t values, Random& random) {
    const size_t chosen = random.below(std::count_if(prior, prior + values, [](double chance) { return chance > 0; }));
    size_t below = 0, value = 0;
    for (size_t next = 1; next < values; ++next) value += (below += prior[next - 1] > 0) <= chosen;
    return value;
  }

  static constexpr size_t kPadding = 64;  // columns a power of two apart would evict each other from the cache
  size_t size_, stride_;
  std::vector<uint8_t> values_;
};

class VarianceSearch {
 public:
  VarianceSearch(const Sample& sample, const int32_t* groups) : covariance_(kColumns + 1) {
    const size_t size = sample.size();
    std::vector<int16_t> wide(kColumns * size);
    std::array<int64_t, kColumns> sums{};
    for (size_t a = 0; a < kColumns; ++a) {
      if (groups[a] < 0) continue;
      std::copy_n(sample.column(a), size, &wide[a * size]);
      sums[a] = std::accumulate(&wide[a * size], &wide[a * size] + size, 0);
      for (size_t b = 0; b <= a; ++b) {
        if (groups[b] < 0) continue;
        const int64_t dot = std::inner_product(&wide[a * size], &wide[a * size] + size, &wide[b * size], 0);
        covariance_[a][b] = covariance_[b][a] = dot * static_cast<int64_t>(size) - sums[a] * sums[b];
      }
    }
  }

  // A question that no change within one group improves.
  Question climb(const std::vector<Options>& groups, Random& random) {
    Question question;
    with_sum_.fill(0);
    for (const Options& options : groups) add(question.emplace_back(options[random.below(options.size())]), 1);
    for (bool improved = true; improved;) {
      improved = false;
      for (size_t group = 0; group < groups.size(); ++group) {
        const Choice before = question[group];
        add(before, -1);
        for (const Choice& option : groups[group]) {
          if (gain(option) > gain(question[group])) question[group] = option;
        }
        add(question[group], 1);
        improved |= question[group] != before;
      }
    }
    return question;
  }

 private:
  using Row = std::array<int64_t, kColumns + 1>;

  void add(Choice choice, int sign) {
    const Row& plus = covariance_[sign > 0 ? choice.plus : choice.minus];
    const Row& minus = covariance_[sign > 0 ? choice.minus : choice.plus];
    for (size_t column = 0; column < kColumns; ++column) with_sum_[column] += plus[column] - minus[column];
  }

  int64_t gain(Choice choice) const {
    auto [plus, minus] = choice;
    return 2 * (with_sum_[plus] - with_sum_[minus] - covariance_[plus][minus]) + covariance_[plus][plus] +
           covariance_[minus][minus];
  }

  std::vector<Row> covariance_;
  Row with_sum_{};  // each column's covariance with the question's sum
};

// Sums wrap around at 256, which blurs the ranking only of answers that hold more than 7 bits.
class CrowdingSearch {
 public:
  explicit CrowdingSearch(const Sample& sample) : sample_(sample), sums_(sample.size()), trial_(sample.size()) {}

  // Over the likely draws, the logarithm of how many draws share their sum.
  int64_t crowding(const Question& question) {
    std::fill(sums_.begin(), sums_.end(), 0);
    for (Choice choice : question) shift(sums_, choice.plus, choice.minus, sums_);
    return crowding_of(sums_);
  }

  // Tries every option of each group once.
  void improve(const std::vector<Options>& groups, Question& question) {
    int64_t least = crowding(question);
    for (size_t group = 0; group < groups.size(); ++group) {
      const Choice before = question[group];
      shift(sums_, before.minus, before.plus, sums_);
      for (const Choice& option : groups[group]) {
        if (option == before) continue;
        shift(sums_, option.plus, option.minus, trial_);
        if (const int64_t found = crowding_of(trial_); found < least) least = found, question[group] = option;
      }
      shift(sums_, question[group].plus, question[group].minus, sums_);
    }
  }

 private:
  void shift(const std::vector<uint8_t>& from, size_t plus, size_t minus, std::vector<uint8_t>& to) const {
    const uint8_t *added = sample_.column(plus), *taken = sample_.column(minus), *source = from.data();
    uint8_t* target = to.data();
    for (size_t draw = 0, size = from.size(); draw < size; ++draw)
      target[draw] = source[draw] + added[draw] - taken[draw];
  }

  static int64_t crowding_of(const std::vector<uint8_t>& sums) {
    // Integers, so that every machine ranks alike.
    static const auto logarithms = [] {
      std::array<int32_t, 2 * kMostSamples + 1> table{};
      for (size_t count = 1; count < table.size(); ++count) table[count] = std::lround(4096 * std::log2(count));
      return table;
    }();
    std::array<uint16_t, kValues> likely{}, even{};
    const size_t half = sums.size() / 2;
    for (size_t draw = 0; draw < half; ++draw) ++likely[sums[draw]], ++even[sums[half + draw]];
    int64_t total = 0;
    for (size_t sum = sums[0], seen = 0, step = 0; seen < half; ++step) {  // outward, since the sums lie close together
      sum = (step % 2 ? sum + step : sum - step) % kValues;
      seen += likely[sum];
      total += likely[sum] * logarithms[likely[sum] + even[sum]];
    }
    return total;
  }

  const Sample& sample_;
  std::vector<uint8_t> sums_, trial_;
};

}  // namespace

std::vector<int8_t> choose_signs(const Distribution& window, const int32_t* groups, const bool* negatable,
                                 size_t samples, size_t restarts, uint64_t seed) {
  Random random(seed);
  const std::vector<Options> options = options_by_group(groups, negatable);
  const Sample sample(window, groups, samples, random);
  VarianceSearch by_variance(sample, groups);
  CrowdingSearch by_crowding(sample);

  Question best(options.size());
  int64_t least = by_crowding.crowding(best);
  for (size_t restart = 0; restart < restarts; ++restart) {
    const Question question = by_variance.climb(options, random);
    if (const int64_t found = by_crowding.crowding(question); found < least) least = found, best = question;
  }
  by_crowding.improve(options, best);

  std::vector<int8_t> signs(kColumns + 1);
  for (Choice choice : best) signs[choice.plus] = 1, signs[choice.minus] = -1;
  signs.pop_back();
  return signs;
}

}  // namespace blackpeg::window
