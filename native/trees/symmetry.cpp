#include "trees/symmetry.hpp"

#include <cstring>
#include <numeric>

namespace blackpeg::trees {

constexpr size_t kMaxPermutedPositions = 6;  // beyond, there are too many permutations, and only swaps are tried

Symmetry::Symmetry(const Board& board, Codes guesses) : positions_(board.positions) {
  played_.set(kBlank);
  Rearrangement each{};
  each.paint[kBlank] = kBlank;
  const auto begin = each.source.begin(), end = begin + positions_;
  std::iota(begin, end, 0);
  const auto keep_if_it_fits = [&](Rearrangement rearrangement) {
    Symmetry before(positions_, played_);
    for (Code guess : guesses) {
      if (!before.extend(rearrangement, guess)) return;
      for (size_t p = 0; p < positions_; ++p) before.played_.set(guess[p]);
    }
    rearrangements_.push_back(rearrangement);
  };
  if (positions_ <= kMaxPermutedPositions) {
    while (std::next_permutation(begin, end)) keep_if_it_fits(each);
  } else {
    for (auto left = begin; left != end; ++left) {
      for (auto right = left + 1; right != end; ++right) {
        std::iter_swap(left, right);
        keep_if_it_fits(each);
        std::iter_swap(left, right);
      }
    }
  }
  for (Code guess : guesses) {
    for (size_t p = 0; p < positions_; ++p) played_.set(guess[p]);
  }
}

Symmetry Symmetry::after(Code guess) const {
  Symmetry next(positions_, played_);
  for (size_t p = 0; p < positions_; ++p) next.played_.set(guess[p]);
  for (Rearrangement rearrangement : rearrangements_) {
    if (extend(rearrangement, guess)) next.rearrangements_.push_back(rearrangement);
  }
  return next;
}

// Paints the guess's new colors so that the rearrangement leaves it as it is, if that can be done. The paint then maps
// the guess's colors onto themselves, so it is still a permutation.
bool Symmetry::extend(Rearrangement& rearrangement, Code guess) const {
  ColorSet painted = played_;
  for (size_t p = 0; p < positions_; ++p) {
    const uint8_t color = guess[rearrangement.source[p]];
    if (!painted[color]) rearrangement.paint[color] = guess[p];
    if (rearrangement.paint[color] != guess[p]) return false;
    painted.set(color);
  }
  return true;
}

Representatives::Representatives(const Board& board, const Symmetry& symmetry, Codes codes, bool rearranging)
    : board_(board) {
  if (rearranging) rearrangements_ = symmetry.rearrangements_;
  std::array<bool, 256> held{};
  for (Code code : codes) {
    for (size_t p = 0; p < board.positions; ++p) held[code[p]] = true;
  }
  uint8_t counts[3] = {};
  for (size_t color = 0; color < board.colors; ++color) {
    const Kind kind = kind_[color] = !held[color] ? kAbsent : symmetry.played_[color] ? kPlayed : kUnplayed;
    rank_[color] = counts[kind]++;
    nth_[kind][rank_[color]] = static_cast<uint8_t>(color);
  }
}

// Whether the guess, rearranged and given the lowest unplayed and absent colors, comes before itself.
bool Representatives::precedes(const Symmetry::Rearrangement* rearrangement, Code guess) const {
  uint8_t met[3][kMaxPositions];
  size_t met_count[3] = {};
  for (size_t p = 0; p < board_.positions; ++p) {
    uint8_t color = guess[rearrangement ? rearrangement->source[p] : p];
    const Kind kind = kind_[color];
    if (kind == kPlayed) {
      if (rearrangement) color = rearrangement->paint[color];
    } else if (kind == kAbsent && !board_.distinct_guesses) {
      color = nth_[kAbsent][0];
    } else {
      const size_t rank = std::find(met[kind], met[kind] + met_count[kind], color) - met[kind];
      met[kind][rank] = color;
      met_count[kind] += rank == met_count[kind];
      color = nth_[kind][rank];
    }
    if (color != guess[p]) return color < guess[p];
  }
  return false;
}

bool Representatives::is_first_rearrangement(Code guess) const {
  return std::none_of(rearrangements_.begin(), rearrangements_.end(),
                      [&](const auto& rearrangement) { return precedes(&rearrangement, guess); });
}

bool Representatives::contains(Code guess) const { return !precedes(nullptr, guess) && is_first_rearrangement(guess); }

struct Representatives::Listing {
  size_t room;
  std::vector<uint8_t> pegs;
  uint8_t guess[kMaxPositions];
  size_t length = 0;

  // Copying all of `guess`, whose size is fixed, is quicker than copying only its pegs.
  void add(size_t positions) {
    if (length + kMaxPositions > pegs.size()) pegs.resize(2 * (length + kMaxPositions));
    std::memcpy(&pegs[length], guess, kMaxPositions);
    length += positions;
  }
};

bool Representatives::extend(Listing& listing, size_t position, size_t unplayed_used, size_t absent_used) const {
  uint8_t* const guess = listing.guess;
  for (size_t color = 0; color < board_.colors; ++color) {
    const bool unplayed = kind_[color] == kUnplayed, absent = kind_[color] == kAbsent;
    if ((unplayed && rank_[color] > unplayed_used) || (absent && rank_[color] > absent_used)) continue;
    if (board_.distinct_guesses && std::find(guess, guess + position, color) != guess + position) continue;
    guess[position] = static_cast<uint8_t>(color);
    if (position + 1 < board_.positions) {
      const bool new_unplayed = unplayed && rank_[color] == unplayed_used,
                 new_absent = absent && board_.distinct_guesses;
      if (!extend(listing, position + 1, unplayed_used + new_unplayed, absent_used + new_absent)) return false;
    } else {
      if (listing.room-- == 0) return false;
      if (rearrangements_.empty() || is_first_rearrangement(guess)) listing.add(board_.positions);
    }
  }
  return true;
}

std::optional<std::vector<uint8_t>> Representatives::list(size_t limit) const {
  Listing listing{limit, {}, {}};
  if (!extend(listing, 0, 0, 0)) return std::nullopt;
  listing.pegs.resize(listing.length);
  return std::move(listing.pegs);
}

std::string Representatives::key() const {
  std::string key(kind_.begin(), kind_.begin() + board_.colors);
  for (const auto& [source, paint] : rearrangements_) {
    key.append(source.begin(), source.begin() + board_.positions).append(paint.begin(), paint.begin() + board_.colors);
  }
  return key;
}

}  // namespace blackpeg::trees
