#include "trees/search.hpp"

#include <cmath>

namespace blackpeg::trees {
namespace {

constexpr size_t kAlwaysExact = 8;  // sets this small are searched in full at any width
constexpr size_t kShortlist = 16;   // guesses that a narrow search estimates for each one that it tries

// Roughly the total of a set. It only orders guesses, so its rounding cannot touch a proof.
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
  if (surveyor_.separating_secret(set)) return part;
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

Total Searcher::solve(const Node& node, const Part& part, Total limit) {
  if (part.bound.exact || part.bound.total >= limit) return part.bound.total;
  const Total total = best_guess(node, part.bound.total, limit).total;
  space_.memo.store(part.key, node.set.size(), {total, total < limit});
  return total;
}

// The first of the best guesses. None has a total below `floor`.
Searcher::Best Searcher::best_guess(const Node& node, Total floor, Total limit) {
  std::vector<Candidate>& candidates = level_of(node).candidates;
  surveyor_.list_candidates(node.set, node.symmetry, node.depth, limit, candidates);
  if (is_narrow(node.set)) keep_most_promising(node, candidates);
  Best best{limit, 0};
  for (const Candidate& candidate : candidates) {
    if (candidate.bound >= best.total) continue;
    space_.stop.check();
    const Total total = try_guess(node, candidate.guess, best.total);
    if (total >= best.total) continue;
    best = {total, candidate.guess};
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
  const Symmetry symmetry = node.symmetry.after(space_.guesses[guess]);
  for (const Part& part : parts) {
    const Total others = total - part.bound.total;
    const Total room = limit == kInfeasible ? limit : limit - others;
    total = others + solve({part.set, symmetry, depth, node.level + 1}, part, room);
    if (total >= limit) break;
  }
  return total;
}

void Searcher::keep_most_promising(const Node& node, std::vector<Candidate>& candidates) {
  if (node.set.size() <= kMaxRows) candidates.resize(std::min(candidates.size(), kShortlist * effort_.width));
  std::vector<std::pair<float, Candidate>> ranked;
  std::vector<uint32_t> sizes(space_.board.answer_count());
  for (const Candidate& candidate : candidates) {
    space_.stop.check();
    surveyor_.answer(node.set, candidate.guess, answers_);
    std::ranges::fill(sizes, 0);
    for (uint8_t answer : answers_) ++sizes[answer];
    float estimate = 0;
    for (size_t answer = 0; answer < space_.board.winning_answer(); ++answer)
      estimate += estimated_total(sizes[answer]);
    ranked.emplace_back(estimate, candidate);
  }
  std::sort(ranked.begin(), ranked.end());
  candidates.resize(std::min(candidates.size(), effort_.width));
  for (size_t i = 0; i < candidates.size(); ++i) candidates[i] = ranked[i].second;
}

// The memo holds totals, not guesses. So this finds each node's guess again, which is quick when its total is known,
// and gives the same tree whatever the memo holds and however many threads filled it.
bool Searcher::write(const Node& node, Place place, Rows& rows) {
  std::optional<uint32_t> guess = node.set.size() <= 2 ? node.set[0] : surveyor_.separating_secret(node.set);
  if (!guess) {
    const Total total = effort_.any_total ? kInfeasible - 1 : solve(node, look_up(node.set, node.depth), kInfeasible);
    if (total >= kInfeasible) return false;
    const Best best = best_guess(node, total, total + 1);
    if (best.total > total) return false;  // a narrow search need not find the same tree twice
    guess = best.guess;
  }
  const Partition<uint32_t>& partition = split(node, *guess);
  const Board& board = space_.board;
  add_row(rows, board, place, !partition[board.winning_answer()].empty(), space_.guesses[*guess]);
  const Symmetry symmetry = node.symmetry.after(space_.guesses[*guess]);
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
  const Total total = solve(root, look_up(set, depth), limit);
  if (total < limit && !write(root, {0, 0}, rows)) rows.clear();
  return total;
}

Total Searcher::bound(Codes played, Set set, int depth) {
  effort_ = {};
  const Total known = look_up(set, depth).bound.total;
  if (set.size() <= kMaxRows || known == kInfeasible) return known;
  std::vector<Candidate> candidates;
  surveyor_.list_candidates(set, Symmetry(space_.board, played), depth, kInfeasible, candidates);
  return candidates.empty() ? kInfeasible : std::max(known, candidates[0].bound);
}

}  // namespace blackpeg::trees
