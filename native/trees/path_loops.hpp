// The loops of a `Path`. Each path_*.cpp includes this inside its namespace, after defining `Bytes` and its operations.
// `lookup(table(t), index)` is t[index] for an index below 16. `or_nothing(index)` makes any greater one find 0.

constexpr size_t kWidth = sizeof(Bytes);
constexpr size_t kUnroll = 4;  // vectors that share the cost of a loop step
constexpr size_t kGroup = 16;  // answers that one lookup tells apart

constexpr uint8_t kTriangle[16] = {0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66, 78, 91, 105, 120};
constexpr uint8_t kTrianglePast15[16] = {0, 16, 33, 51, 70, 90, 111};
constexpr uint8_t kBit[2][16] = {{1, 2, 4, 8, 16, 32, 64, 128}, {0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128}};
constexpr uint8_t kBitCount[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
// Slid along, this is the table that adds 1 to the low half of a byte for one answer and to the high half for the next.
constexpr uint8_t kHalves[32] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x01, 0x10};

inline Bytes low_half(Bytes x) { return both(x, splat(0x0f)); }

inline Bytes bit_count(Bytes x) {
  return add(lookup(table(kBitCount), low_half(x)), lookup(table(kBitCount), high_half(x)));
}

inline Bytes triangle(Bytes x, size_t positions) {
  if (positions < 16) return lookup(table(kTriangle), x);
  const Bytes low = least(x, splat(15));
  return add(lookup(table(kTriangle), low), lookup(table(kTrianglePast15), subtract(x, low)));
}

// An index for `lookup` that finds nothing unless the answer is in the group that starts at `first`.
template <bool kSeveralGroups>
inline Bytes index_in_group(Bytes answer, size_t first) {
  return kSeveralGroups ? or_nothing(subtract(answer, splat(static_cast<uint8_t>(first)))) : answer;
}

inline uint8_t least_lane(const Strip& strip) {
  uint8_t found = 255;
  for (uint8_t lane : strip.lane) found = lane < found ? lane : found;
  return found;
}

inline uint8_t greatest_lane(const Strip& strip) {
  uint8_t found = 0;
  for (uint8_t lane : strip.lane) found = lane > found ? lane : found;
  return found;
}

void score(const Probe& probe, const Strip* block, size_t positions, Strip& answers) {
  for (size_t at = 0; at < kLanes; at += kUnroll * kWidth) {
    Bytes sum[kUnroll];
    for (Bytes& each : sum) each = splat(0);
    for (size_t c = 0; c < probe.color_count; ++c) {
      const uint8_t* held = block[positions + probe.colors[c]].lane + at;
      const Bytes count = splat(probe.counts[c]);
      for (size_t v = 0; v < kUnroll; ++v) sum[v] = add(sum[v], least(count, load(held + v * kWidth)));
    }
    for (Bytes& each : sum) each = triangle(each, positions);
    for (size_t p = 0; p < positions; ++p) {
      const Bytes peg = splat(probe.pegs[p]);
      for (size_t v = 0; v < kUnroll; ++v) sum[v] = count_equal(sum[v], peg, load(block[p].lane + at + v * kWidth));
    }
    for (size_t v = 0; v < kUnroll; ++v) store(answers.lane + at + v * kWidth, sum[v]);
  }
}

// Sets a bit for each of 8 × kBytes answers that a lane holds, and adds their number to `parts`.
template <bool kSeveralGroups, size_t kBytes>
inline void count_parts_from(AnswerRows rows, size_t first, Strip& parts) {
  const Bytes bit[2] = {table(kBit[0]), table(kBit[1])};
  for (size_t at = 0; at < kLanes; at += kUnroll * kWidth) {
    Bytes seen[kUnroll][kBytes] = {};
    for (size_t row = 0; row < rows.count; ++row) {
      const uint8_t* answers = rows.rows[row][rows.block].lane + at;
      for (size_t v = 0; v < kUnroll; ++v) {
        const Bytes answer = load(answers + v * kWidth);
        for (size_t b = 0; b < kBytes; ++b) {
          const Bytes index = index_in_group<kSeveralGroups>(answer, first + b / 2 * kGroup);
          seen[v][b] = either(seen[v][b], lookup(bit[b % 2], index));
        }
      }
    }
    for (size_t v = 0; v < kUnroll; ++v) {
      uint8_t* lanes = parts.lane + at + v * kWidth;
      Bytes sum = first ? load(lanes) : splat(0);
      for (size_t b = 0; b < kBytes; ++b) sum = add(sum, bit_count(seen[v][b]));
      store(lanes, sum);
    }
  }
}

uint8_t count_parts(AnswerRows rows, size_t answer_count, Strip& parts) {
  if (answer_count <= kGroup) {
    count_parts_from<false, 2>(rows, 0, parts);
  } else if (answer_count <= 24) {  // five positions
    count_parts_from<true, 3>(rows, 0, parts);
  } else {
    for (size_t first = 0; first < answer_count; first += kGroup) count_parts_from<true, 2>(rows, first, parts);
  }
  return greatest_lane(parts);
}

// Counts two answers to a byte, and empties the half bytes into `sizes` before they can overflow.
template <bool kSeveralGroups, size_t kPairs>
inline void count_sizes_in_group(AnswerRows rows, size_t first, Strip* sizes) {
  Bytes halves[kPairs];
  for (size_t pair = 0; pair < kPairs; ++pair) halves[pair] = table(kHalves + 16 - 2 * pair);
  for (size_t at = 0; at < kLanes; at += kWidth) {
    for (size_t begin = 0; begin < rows.count; begin += 15) {
      const size_t end = begin + 15 < rows.count ? begin + 15 : rows.count;
      Bytes counts[kPairs];
      for (Bytes& each : counts) each = splat(0);
      for (size_t row = begin; row < end; ++row) {
        const Bytes index = index_in_group<kSeveralGroups>(load(rows.rows[row][rows.block].lane + at), first);
        for (size_t pair = 0; pair < kPairs; ++pair) counts[pair] = add(counts[pair], lookup(halves[pair], index));
      }
      for (size_t pair = 0; pair < kPairs; ++pair) {
        uint8_t *even = sizes[first + 2 * pair].lane + at, *odd = sizes[first + 2 * pair + 1].lane + at;
        store(even, add(begin ? load(even) : splat(0), low_half(counts[pair])));
        store(odd, add(begin ? load(odd) : splat(0), high_half(counts[pair])));
      }
    }
  }
}

void count_sizes(AnswerRows rows, size_t answer_count, Strip* sizes) {
  if (answer_count <= kGroup / 2) return count_sizes_in_group<false, 4>(rows, 0, sizes);
  if (answer_count <= kGroup) return count_sizes_in_group<false, 8>(rows, 0, sizes);
  size_t first = 0;
  for (; first + kGroup / 2 < answer_count; first += kGroup) count_sizes_in_group<true, 8>(rows, first, sizes);
  if (first < answer_count) count_sizes_in_group<true, 4>(rows, first, sizes);
}

uint8_t largest(const Strip* sizes, size_t answer_count, Strip& largest) {
  for (size_t at = 0; at < kLanes; at += kWidth) {
    Bytes found = splat(0);
    for (size_t answer = 0; answer < answer_count; ++answer) found = greatest(found, load(sizes[answer].lane + at));
    store(largest.lane + at, found);
  }
  return least_lane(largest);
}

uint8_t excess(const Strip* sizes, size_t answer_count, uint8_t cap, Strip& excess) {
  for (size_t at = 0; at < kLanes; at += kWidth) {
    Bytes over_one = splat(0), over_cap = splat(0);
    for (size_t answer = 0; answer < answer_count; ++answer) {
      const Bytes size = load(sizes[answer].lane + at);
      over_one = add(over_one, subtract_clamped(size, splat(1)));
      over_cap = add(over_cap, subtract_clamped(size, splat(cap)));
    }
    store(excess.lane + at, add_clamped(over_one, over_cap));
  }
  return least_lane(excess);
}
