// blackpeg._native.scoring: answers, parts and costs on a board whose codes can be listed.
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "trees/bindings.hpp"
#include "trees/ranking.hpp"
#include "trees/symmetry.hpp"

namespace blackpeg::trees {
namespace {

using namespace nb::literals;

std::vector<std::string> path_names() {
  std::vector<std::string> names;
  for (const Path* path : available_paths()) names.push_back(path->name);
  return names;
}

void make_board(Board* board, size_t positions, size_t colors, bool black_only, bool distinct_guesses,
                const std::optional<std::string>& path_name) {
  require(positions >= 1 && positions <= kMaxPositions, "there must be 1 to 21 positions");
  require(colors >= 1 && colors <= kBlank, "there must be 1 to 255 colors");
  require(!distinct_guesses || colors >= positions, "too few colors for guesses without repeats");
  const auto paths = available_paths();
  const auto path =
      std::ranges::find_if(paths, [&](const Path* each) { return !path_name || *path_name == each->name; });
  require(path != paths.end(), "this machine has no such path");
  new (board) Board{positions, colors, black_only, distinct_guesses, *path};
}

void make_rule(Rule* rule, Rule::Kind kind, const std::optional<Vector<Cost>>& part_costs) {
  std::vector<Cost> costs;
  if (part_costs) costs.assign(part_costs->data(), part_costs->data() + part_costs->size());
  constexpr Cost kLimit = kNoCost / kMaxAnswers;
  require(std::ranges::all_of(costs, [](Cost cost) { return -kLimit < cost && cost < kLimit; }), "a cost is too large");
  new (rule) Rule{kind, std::move(costs)};
}

NumpyArray<uint8_t> answers(const Board& board, Vector<uint8_t> guess, Matrix<uint8_t> codes) {
  require(guess.size() == board.positions, "the guess needs a peg for each position");
  check_pegs(board, {guess.data(), guess.size()}, Blanks::kAllowed);
  auto found = without_gil([&] { return answers_to(board, guess.data(), checked_codes(board, codes)); });
  return to_numpy(std::move(found), {codes.shape(0)});
}

NumpyArray<Cost> costs(const Board& board, const Rule& rule, Matrix<uint8_t> guesses, Matrix<uint8_t> codes) {
  require(codes.shape(0) > 0, "there must be a code to split");
  check_rule(rule, codes.shape(0));
  std::vector<Cost> found;
  without_gil([&] {
    const Columns columns(board, checked_codes(board, guesses));
    Splitter splitter(board);
    splitter.assign(checked_codes(board, codes));
    found.resize(columns.block_count() * kLanes);
    for (size_t b = 0; b < columns.block_count(); ++b) splitter.costs(rule, columns, b, kNoCost, &found[b * kLanes]);
  });
  return to_numpy(std::move(found), {guesses.shape(0)});
}

std::optional<NumpyArray<uint8_t>> representatives(const Board& board, Matrix<uint8_t> played, Matrix<uint8_t> codes,
                                                   size_t limit) {
  auto pegs = without_gil([&] {
    const Symmetry symmetry(board, checked_codes(board, played, Blanks::kAllowed));
    return Representatives(board, symmetry, checked_codes(board, codes)).list(limit);
  });
  if (!pegs) return std::nullopt;
  const size_t count = pegs->size() / board.positions;
  return to_numpy(std::move(*pegs), {count, board.positions});
}

void bind(nb::module_& module) {
  module.def("paths", path_names);
  nb::enum_<Rule::Kind>(module, "Kind")
      .value("FIRST_CODE", Rule::kFirstCode)
      .value("LARGEST_PART", Rule::kLargestPart)
      .value("MOST_PARTS", Rule::kMostParts)
      .value("SUM_OVER_PARTS", Rule::kSumOverParts);
  nb::class_<Rule>(module, "Rule").def("__init__", make_rule, "kind"_a, "part_costs"_a.noconvert() = nb::none());
  nb::class_<Board>(module, "Board")
      .def("__init__", make_board, "positions"_a, "colors"_a, "black_only"_a, "distinct_guesses"_a,
           "path"_a = nb::none())
      .def("answers", answers, "guess"_a.noconvert(), "codes"_a.noconvert())
      .def("costs", costs, "rule"_a, "guesses"_a.noconvert(), "codes"_a.noconvert())
      .def("representatives", representatives, "played"_a.noconvert(), "codes"_a.noconvert(), "limit"_a);
}

const Submodule scoring{"scoring", bind};

}  // namespace
}  // namespace blackpeg::trees
