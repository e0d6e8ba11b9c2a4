#include "trees/search.hpp"

#include <cmath>

namespace blackpeg::trees {
namespace {

constexpr size_t kAlwaysExact = 8;  // sets this small are searched in full at any width
constexpr size_t kShortlist = 16;   // guesses that a narrow search estimates for each one that it tries

// Roughly the total of a set. It only orders guesses in a narrow search, so its rounding cannot touch a proof.
float estimated_total(size_t size) {
  const float count = static_cast<float>(size);
  return size <= 2 ? std::max(2 * count - 1, 0.f) : count * (1.2f + 0.38f * std::log(count));
}

}  // namespace

Searcher::Level& Searcher::level_of(const Node& node) {
  if (levels_.size() <= node.level) levels_.resize(node.level + 1);
  return levels_[node.level];
}

bool Searcher::is_narrow(Set set) const { return effort_.width && set.size() > kAlwaysExact; }

// The best bound on a set that takes no search: from the memo, or else from a survey.
Searcher::Part Searcher::look_up(Set set, int depth) {
  Part part{set, {space_.least_total(set.size(), depth), true}, {}};
  if (set.size() <= 2 || part.bound.total == kInfeasible) return part;
  if (const auto obvious = surveyor_.obvious_guess(set, depth)) return {set, {obvious->bound, true}, {}};
  const size_t width = is_narrow(set) ? effort_.width : 0;
  const uint64_t salt = width << 32 | std::min<size_t>(depth, set.size()) << 1 | effort_.any_total;
  // What a narrow search finds depends on the names of the colors.
  part.key = fingerprinter_(space_.pegs.data(), set, salt, !width);
  part.bound.exact = false;
  if (space_.memo.find(part.key, part.bound) || set.size() > kMaxRows) return part;
  part.bound = surveyor_.least_bound(set, depth);
  space_.memo.store(part.key, set.size(), part.bound);
  return part;
}

Bound Searcher::solve(const Node& node, const Part& part, Total limit) {
  if (part.bound.exact || part.bound.total >= limit) return part.bound;
  const bool narrow = is_narrow(node.set);
  Bound bound = best_guess(node, part.bound.total, limit, narrow);
  if (!narrow) bound.guess = kNoGuess;  // the entry also stands for renamed sets
  space_.memo.store(part.key, node.set.size(), bound);
  return bound;
}

// The first of the best guesses. None has a total below `floor`.
Bound Searcher::best_guess(const Node& node, Total floor, Total limit, bool narrow) {
  Candidates& candidates = level_of(node).candidates;
  surveyor_.list_candidates(node.set, node.symmetry, node.depth, candidates);
  if (narrow) candidates.assign(most_promising(node, candidates, limit));
  Bound best{limit, false};
  while (const auto candidate = candidates.next(best.total)) {
    space_.stop.check();
    const Total total = try_guess(node, candidate->guess, best.total);
    if (total >= best.total) continue;
    best = {total, true, candidate->guess};
    if (total <= floor || effort_.any_total) break;
  }
  return best;
}

const Partition<uint32_t>& Searcher::split(const Node& node, uint32_t guess) {
  Partition<uint32_t>& partition = level_of(node).partition;
  surveyor_.answer(node.set, guess, answers_);
  partition.assign(node.set, answers_.data(), space_.board.answer_count());
  return partition;
}

// Tightens the bounds of all parts cheaply before it searches any, and gives up as soon as they reach the limit.
Total Searcher::try_guess(const Node& node, uint32_t guess, Total limit) {
  const Partition<uint32_t>& partition = split(node, guess);
  std::vector<Part>& parts = level_of(node).parts;
  const int depth = node.depth - 1;
  Total total = static_cast<Total>(node.set.size());
  parts.clear();
  for (size_t answer = 0; answer < space_.board.winning_answer() && total < limit; ++answer) {
    const Set set = partition[answer];
    if (set.size() == node.set.size()) return kInfeasible;
    const Total least = space_.least_total(set.size(), depth);
    total += least;
    if (set.size() > 2) parts.push_back({set, {least, false}, {}});
  }
  std::ranges::sort(parts, std::greater{}, [](const Part& part) { return part.set.size(); });
  for (Part& part : parts) {
    if (total >= limit) return total;
    total -= part.bound.total;
    part = look_up(part.set, depth);
    total += part.bound.total;
  }
  if (total >= limit) return total;
  return tighten(node, node.symmetry.after(space_.guesses[guess]), total, limit);
}

// Searches the parts until their total is exact or reaches the limit. A proof gets much harder as it nears the true
// total, so at first each part is only asked for its share of what is missing.
Total Searcher::tighten(const Node& node, const Symmetry& symmetry, Total total, Total limit) {
  std::vector<Part>& parts = level_of(node).parts;
  const auto weight = [](const Part& part) {
    return part.bound.exact ? 0 : std::ssize(part.set) * std::ssize(part.set);
  };
  std::ranges::reverse(parts);  // what the small ones fail to add falls to the large ones, which have more to give
  for (bool sharing : {true, false}) {
    int64_t weights = 0;
    for (const Part& part : parts) weights += weight(part);
    for (Part& part : parts) {
      if (part.bound.exact) continue;
      const Total missing = limit - total;
      const Total share = sharing ? static_cast<Total>((missing * weight(part) + weights - 1) / weights) : missing;
      const Total target = limit == kInfeasible ? limit : part.bound.total + share;
      weights -= weight(part);
      total -= part.bound.total;
      part.bound = solve({part.set, symmetry, node.depth - 1, node.level + 1}, part, target);
      total += part.bound.total;
      if (total >= limit) return total;
    }
  }
  return total;
}

std::vector<Candidate> Searcher::most_promising(const Node& node, Candidates& candidates, Total limit) {
  const size_t shortlist = kShortlist * effort_.width * (node.set.size() > kMaxRows ? 4 : 1);
  std::vector<std::pair<float, Candidate>> ranked;
  std::vector<uint32_t> sizes(space_.board.answer_count());
  while (const auto candidate = ranked.size() < shortlist ? candidates.next(limit) : std::nullopt) {
    space_.stop.check();
    surveyor_.answer(node.set, candidate->guess, answers_);
    std::ranges::fill(sizes, 0);
    for (uint8_t answer : answers_) ++sizes[answer];
    float estimate = 0;
    for (size_t answer = 0; answer < space_.board.winning_answer(); ++answer)
      estimate += estimated_total(sizes[answer]);
    ranked.emplace_back(estimate, *candidate);
  }
  std::vector<Candidate> kept(std::min(ranked.size(), effort_.width));
  std::partial_sort(ranked.begin(), ranked.begin() + kept.size(), ranked.end());
  for (size_t i = 0; i < kept.size(); ++i) kept[i] = ranked[i].second;
  return kept;
}

// A full search finds each node's guess again, which is quick when its total is known. That gives the same guess
// whatever the memo holds and however many threads filled it.
uint32_t Searcher::recall_guess(const Node& node) {
  if (node.set.size() <= 2) return node.set[0];
  if (const auto obvious = surveyor_.obvious_guess(node.set, node.depth)) return obvious->guess;
  const Bound known = solve(node, look_up(node.set, node.depth), kInfeasible);
  if (known.guess != kNoGuess || known.total == kInfeasible) return known.guess;
  return best_guess(node, known.total, effort_.any_total ? kInfeasible : known.total + 1, false).guess;
}

// Can fail only in a narrow search under a depth limit, which need not find again what the memo has forgotten.
bool Searcher::write(const Node& node, Place place, Rows& rows) {
  const uint32_t guess = recall_guess(node);
  if (guess == kNoGuess) return false;
  const Partition<uint32_t>& partition = split(node, guess);
  const Board& board = space_.board;
  add_row(rows, board, place, !partition[board.winning_answer()].empty(), space_.guesses[guess]);
  const Symmetry symmetry = node.symmetry.after(space_.guesses[guess]);
  for (size_t answer = 0; answer < board.winning_answer(); ++answer) {
    const Set set = partition[answer];
    if (set.size() == 1) add_row(rows, board, place.below(answer), true, space_.guesses[set[0]]);
    if (set.size() > 1 && !write({set, symmetry, node.depth - 1, node.level + 1}, place.below(answer), rows))
      return false;
  }
  return true;
}

Total Searcher::search(Codes played, Set set, int depth, Total limit, Effort effort, Rows& rows) {
  effort_ = effort;
  const Symmetry symmetry(space_.board, played);
  const Node root{set, symmetry, depth, 0};
  const Total total = solve(root, look_up(set, depth), limit).total;
  if (total < limit && !write(root, {0, 0}, rows)) rows.clear();
  return total;
}

Total Searcher::bound(Codes played, Set set, int depth) {
  effort_ = {};
  const Total known = look_up(set, depth).bound.total;
  if (set.size() <= kMaxRows || known == kInfeasible) return known;
  const Symmetry symmetry(space_.board, played);
  Candidates candidates;
  surveyor_.list_candidates(set, symmetry, depth, candidates);
  const auto lowest = candidates.next(kInfeasible);
  return lowest ? std::max(known, lowest->bound) : kInfeasible;
}

}  // namespace blackpeg::trees
