#include "trees/survey.hpp"

// A guess costs each of m secrets 1, and each that it does not win at least 1 more. All but one in each part need a
// third guess, and all but `capacity(2)` a fourth. The count of those third and fourth guesses is the guess's excess,
// and its bound is 2m + excess, less 1 if it can win.

namespace blackpeg::trees {
namespace {

constexpr uint8_t kTooDeep = 255;     // the excess of a guess that leaves a part too large for the depth
constexpr uint8_t kMostExcess = 253;  // a greater one is cut down to this, which is still a lower bound
constexpr size_t kSmallSet = 4;       // secrets for each possible part

Total twice(Set set) { return static_cast<Total>(2 * set.size()); }

}  // namespace

Surveyor::Surveyor(const Space& space, size_t cache_bytes)
    : space_(space),
      blocks_(space.columns.block_count()),
      stride_(blocks_ | 1),
      splitter_(space.board),
      cache_rows_(std::min(space.guesses.size(), std::max(kMaxRows, cache_bytes / (stride_ * sizeof(Strip))))),
      cache_(new Strip[cache_rows_ * stride_]),
      row_of_(space.guesses.size()),
      sizes_(kMaxAnswers),
      excess_(blocks_) {}

void Surveyor::fetch_rows(Set set) {
  for (size_t i = 0; i < set.size(); ++i) {
    const uint32_t secret = set[i];
    if (!row_of_[secret]) [[unlikely]] {
      if (cached_.size() == cache_rows_) {
        for (uint32_t each : cached_) row_of_[each] = nullptr;
        cached_.clear();
        return fetch_rows(set);
      }
      Strip* row = &cache_[cached_.size() * stride_];
      const Probe probe = space_.board.probe(space_.guesses[secret]);
      for (size_t block = 0; block < blocks_; ++block) space_.columns.score(probe, block, row[block]);
      row_of_[secret] = row;
      cached_.push_back(secret);
    }
    rows_[i] = row_of_[secret];
  }
}

void Surveyor::answer(Set set, uint32_t guess, std::vector<uint8_t>& answers) {
  if (set.size() > kMaxRows) {
    answers = answers_to(space_.board, space_.guesses[guess], space_.codes(set));
    return;
  }
  fetch_rows(set);
  answers.resize(set.size());
  uint8_t* out = answers.data();
  for (size_t i = 0; i < set.size(); ++i) out[i] = rows_[i][guess / kLanes].lane[guess % kLanes];
}

// How many secrets give an answer that an earlier one gave, counted up to `enough`.
size_t Surveyor::collisions(Set set, uint32_t guess, size_t enough) const {
  const Strip* row = row_of_[guess];
  uint64_t seen[kMaxAnswers / 64] = {};
  size_t found = 0;
  for (size_t i = 0; i < set.size() && found < enough; ++i) {
    const uint8_t answer = row[set[i] / kLanes].lane[set[i] % kLanes];
    found += seen[answer / 64] >> answer % 64 & 1;
    seen[answer / 64] |= uint64_t{1} << answer % 64;
  }
  return found;
}

// One collision costs as much as the best guess that cannot win.
std::optional<Candidate> Surveyor::obvious_guess(Set set, int depth) {
  if (set.size() > space_.most_parts + 1) return std::nullopt;
  fetch_rows(set);
  std::optional<Candidate> found;
  size_t enough = depth > 2 ? 2 : 1;
  for (size_t i = 0; i < set.size() && enough > 0; ++i) {
    const size_t count = collisions(set, set[i], enough);
    if (count < enough) found = {twice(set) - 1 + static_cast<Total>(count), set[i]}, enough = count;
  }
  return found;
}

// Returns the least excess in the block.
uint8_t Surveyor::fill_excess(size_t size, int depth, size_t block) {
  const Path& path = *space_.board.path;
  const size_t answer_count = space_.board.answer_count(), room = space_.capacity(depth - 1);
  const AnswerRows rows{rows_, size, block};
  Strip& excess = excess_[block];
  // In a small set, a part large enough to add to the excess is rare, and counting parts is much quicker.
  if (size <= std::min<size_t>(kSmallSet * space_.most_parts, kMostExcess) && (depth == 2 || size <= room + 1)) {
    const uint8_t most = path.count_parts(rows, answer_count, excess);
    for (uint8_t& lane : excess.lane) lane = static_cast<uint8_t>(size) - lane;
    if (depth > 2) return static_cast<uint8_t>(size - most);
    for (uint8_t& lane : excess.lane) lane = lane ? kTooDeep : 0;
    return most == size ? 0 : kTooDeep;
  }
  path.count_sizes(rows, answer_count, sizes_.data());
  const uint8_t cap = static_cast<uint8_t>(std::min(space_.capacity(2), kMaxRows));
  const uint8_t least = path.excess(sizes_.data(), answer_count, cap, excess);
  if (size <= room && 2 * size <= kMostExcess) return least;
  Strip largest;
  path.largest(sizes_.data(), answer_count, largest);
  const uint8_t fits = static_cast<uint8_t>(std::min(room, kMaxRows));
  uint8_t found = kTooDeep;
  for (size_t i = 0; i < kLanes; ++i) {
    excess.lane[i] = largest.lane[i] > fits ? kTooDeep : std::min<uint8_t>(excess.lane[i], kMostExcess);
    found = std::min(found, excess.lane[i]);
  }
  return found;
}

Bound Surveyor::least_bound(Set set, int depth) {
  fetch_rows(set);
  int least = kTooDeep;
  for (size_t block = 0; block < blocks_; ++block) {
    const uint8_t excess = fill_excess(set.size(), depth, block);
    if (space_.consistent_only) continue;
    if (excess == 0) return {twice(set), true};
    least = std::min<int>(least, excess);
  }
  bool exact = least == 1;
  for (uint32_t secret : set) {
    if (excess_of(secret) != kTooDeep) least = std::min(least, excess_of(secret) - 1);
  }
  return least == kTooDeep ? Bound{kInfeasible, true} : Bound{twice(set) + least, exact};
}

void Surveyor::list_for_few(Set set, const Symmetry& symmetry, int depth, Candidates& candidates) {
  fetch_rows(set);
  uint8_t least = kTooDeep, own[kMaxRows];
  for (size_t block = 0; block < blocks_; ++block) least = std::min(least, fill_excess(set.size(), depth, block));
  // From here on, a lane holds its guess's bound less 2m − 1.
  for (size_t i = 0; i < set.size(); ++i) own[i] = excess_of(set[i]);
  const uint8_t never = space_.consistent_only ? Candidates::kNever : 0;
  for (Strip& strip : excess_) {
    for (uint8_t& lane : strip.lane) lane = (lane + (lane != kTooDeep)) | never;
  }
  for (size_t i = 0; i < set.size(); ++i) excess_of(set[i]) = own[i];
  candidates.assign(space_, symmetry, set, twice(set) - 1, excess_, least);
}

std::vector<Candidate> Surveyor::list_for_many(Set set, const Symmetry& symmetry, int depth) {
  const Board& board = space_.board;
  const std::vector<Code> codes = space_.codes(set);
  const std::vector<uint8_t> pegs = *Representatives(board, symmetry, codes).list(SIZE_MAX);
  const std::vector<Code> guesses = codes_in(pegs, board.positions);
  const Columns columns(board, guesses);
  splitter_.assign(codes);
  std::vector<Candidate> listed;
  for (size_t block = 0; block < columns.block_count(); ++block) {
    space_.stop.check();
    const std::vector<uint32_t>& sizes = splitter_.sizes(columns, block);
    for (size_t lane = 0; lane < columns.lanes_in(block); ++lane) {
      if (space_.consistent_only && !sizes[board.winning_answer() * kLanes + lane]) continue;
      Total bound = static_cast<Total>(set.size());
      for (size_t answer = 0; answer < board.winning_answer() && bound < kInfeasible; ++answer) {
        bound += space_.least_total(sizes[answer * kLanes + lane], depth - 1);
      }
      if (bound < kInfeasible) listed.push_back({bound, space_.index_of(guesses[block * kLanes + lane])});
    }
  }
  std::sort(listed.begin(), listed.end());
  return listed;
}

void Surveyor::list_candidates(Set set, const Symmetry& symmetry, int depth, Candidates& candidates) {
  if (set.size() <= kMaxRows) return list_for_few(set, symmetry, depth, candidates);
  candidates.assign(list_for_many(set, symmetry, depth));
}

}  // namespace blackpeg::trees
