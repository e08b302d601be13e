// Dynamic programming over all rows' capacities at once. The variables are cut into blocks, and a
// table for each block holds the best profit that the blocks before it can make in any room. With
// these exact bounds, a walk back through the blocks meets only solutions above the cutoff.
#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "methods/exact/integer/combinations.hpp"
#include "methods/exact/integer/enumeration.hpp"

namespace satchel::integer {
namespace {

constexpr std::int64_t most_counts_of_a_variable = 1 << 18;
constexpr int combinations_of_a_block = 512;

std::vector<std::vector<int>> cut_into_blocks(const Problem& problem) {
  std::vector<std::vector<int>> blocks(1);
  std::int64_t combinations = 1;
  for (int variable = 0; variable < problem.n; ++variable) {
    combinations *= problem.most[variable] + 1;
    if (combinations > combinations_of_a_block && !blocks.back().empty()) {
      blocks.emplace_back();
      combinations = problem.most[variable] + 1;
    }
    blocks.back().push_back(variable);
  }
  return blocks;
}

// Calls `use` with the narrowest type that holds any sum of profits.
template <class Use>
auto with_profit_type(const Problem& problem, Use use) {
  const Wide total = problem.greatest_value();
  if (total <= std::numeric_limits<std::int16_t>::max()) return use(std::int16_t{});
  if (total <= std::numeric_limits<std::int32_t>::max()) return use(std::int32_t{});
  if (total <= std::numeric_limits<std::int64_t>::max()) return use(std::int64_t{});
  return use(Wide{});
}

template <class Profit>
constexpr double nanos_of_a_cell = 0.1 * sizeof(Profit);

template <class Profit>
class CapacityTable final : public Enumeration {
 public:
  explicit CapacityTable(const Task& task)
      : task_(task),
        problem_(task.problem),
        blocks_(cut_into_blocks(problem_)),
        strides_(problem_.m),
        counts_(problem_.n) {
    rows_ = consecutive(problem_.m);
    std::ranges::stable_sort(rows_, std::greater<>(),
                             [&](int row) { return problem_.capacity[row]; });
    for (const int row : rows_) {
      strides_[row] = cells_;
      cells_ *= static_cast<std::int64_t>(problem_.capacity[row]) + 1;
    }
    line_.resize(static_cast<std::size_t>(problem_.capacity[rows_[0]]) + 1);
  }

 private:
  struct Piece {
    int variable;
    std::int64_t copies;
  };
  struct Choice {
    Wide bound;
    std::size_t record;
  };
  struct Frame {
    Wide value;  // of the later blocks
    std::vector<Wide> room;
    std::vector<Wide> records;
    std::vector<Choice> choices;  // the best last
  };

  Nanos step() override {
    const auto sweep = static_cast<Nanos>(nanos_of_a_cell<Profit> * static_cast<double>(cells_));
    if (!pieces_.empty()) {
      add_piece(pieces_.back(), rows_.size() - 1, 0, 0);
      pieces_.pop_back();
      return sweep + 50;
    }
    if (tables_.size() + 1 < blocks_.size()) {
      begin_table();
      return 4 * sweep + 100;
    }
    return frames_.empty() ? open(0, problem_.capacity) : walk();
  }

  // Pieces of 1, 2, 4, ... copies add up to any count.
  void begin_table() {
    for (const int variable : blocks_[tables_.size()]) {
      std::int64_t left = problem_.profit[variable] > 0 ? problem_.most[variable] : 0;
      for (std::int64_t size = 1; left > 0; size *= 2) {
        pieces_.push_back({variable, std::min(size, left)});
        left -= pieces_.back().copies;
      }
    }
    std::vector<Profit> table = tables_.empty() ? std::vector<Profit>(cells_) : tables_.back();
    tables_.push_back(std::move(table));
  }

  // From the greatest room down, so that each cell reads one that has not taken the piece yet.
  void add_piece(const Piece& piece, std::size_t depth, std::int64_t to, std::int64_t from) {
    const int row = rows_[depth];
    const auto weight =
        static_cast<std::int64_t>(problem_.weights_of(piece.variable)[row] * piece.copies);
    const auto capacity = static_cast<std::int64_t>(problem_.capacity[row]);
    if (depth > 0) {
      for (std::int64_t room = capacity; room >= weight; --room) {
        add_piece(piece, depth - 1, to + room * strides_[row],
                  from + (room - weight) * strides_[row]);
      }
      return;
    }
    const auto profit = static_cast<Profit>(problem_.profit[piece.variable] * piece.copies);
    const std::int64_t length = capacity - weight + 1;
    Profit* with = tables_.back().data() + to + weight;
    const Profit* without = tables_.back().data() + from;
    if (from == to) without = std::copy_n(without, length, line_.data()) - length;
    for (std::int64_t cell = 0; cell < length; ++cell) {
      with[cell] = std::max(with[cell], static_cast<Profit>(without[cell] + profit));
    }
  }

  Nanos open(Wide value, std::vector<Wide> room) {
    const std::size_t block = blocks_.size() - 1 - frames_.size();
    const std::size_t m = problem_.m;
    Frame frame{value, std::move(room)};
    frame.records = list_combinations<Wide>(problem_, blocks_[block], frame.room);
    const Wide cutoff = task_.cutoff();
    for (std::size_t record = 0; record < frame.records.size(); record += m + 2) {
      std::int64_t cell = 0;
      for (std::size_t row = 0; row < m; ++row) {
        const Wide left = frame.room[row] - frame.records[record + row];
        cell += static_cast<std::int64_t>(left) * strides_[row];
      }
      const Wide earlier = block > 0 ? tables_[block - 1][cell] : 0;
      const Wide bound = value + frame.records[record + m] + earlier;
      if (bound > cutoff) frame.choices.push_back({bound, record});
    }
    std::ranges::stable_sort(frame.choices, {}, &Choice::bound);
    frames_.push_back(std::move(frame));
    return 300 + 10 * std::ssize(frames_.back().records);
  }

  Nanos walk() {
    Frame& frame = frames_.back();
    if (frame.choices.empty() || frame.choices.back().bound <= task_.cutoff()) {
      frames_.pop_back();
      if (frames_.empty()) state_ = State::complete;
      return 100;
    }
    const Wide* record = frame.records.data() + frame.choices.back().record;
    frame.choices.pop_back();
    const std::size_t block = blocks_.size() - frames_.size();
    const int m = problem_.m;
    write_counts(problem_, blocks_[block], static_cast<std::int64_t>(record[m + 1]), counts_);
    if (block == 0) return task_.offer(counts_);
    std::vector<Wide> room = frame.room;
    for (int row = 0; row < m; ++row) room[row] -= record[row];
    return open(frame.value + record[m], std::move(room));
  }

  Task task_;
  const Problem& problem_;
  std::vector<std::vector<int>> blocks_;
  std::vector<int> rows_;  // by rising stride; the first has the greatest capacity
  std::vector<std::int64_t> strides_;
  std::int64_t cells_ = 1;
  std::vector<std::vector<Profit>> tables_;  // each for the blocks up to its own; none for the last
  std::vector<Piece> pieces_;                // that the newest table still lacks
  std::vector<Profit> line_;
  std::vector<Frame> frames_;  // from the last block down
  Counts counts_;
};

}  // namespace

std::optional<double> capacity_table_nanos(const Task& task) {
  const Problem& problem = task.problem;
  double cells = 1;
  for (const Wide capacity : problem.capacity) cells *= static_cast<double>(capacity + 1);
  if (problem.m == 0 || cells > most_table_cells) return std::nullopt;
  double pieces = 0;
  double records = 0;
  for (const std::int64_t most : problem.most) {
    if (most >= most_counts_of_a_variable) return std::nullopt;
    pieces += static_cast<double>(std::bit_width(static_cast<std::uint64_t>(most)));
    records += static_cast<double>(most);
  }
  const auto blocks = static_cast<double>(cut_into_blocks(problem).size());
  records += blocks * combinations_of_a_block;
  return with_profit_type(problem, [&]<class Profit>(Profit) -> std::optional<double> {
    const double walk_bytes = records * (problem.m + 4) * sizeof(Wide);
    if (blocks * cells * sizeof(Profit) + walk_bytes > task.memory) return std::nullopt;
    return (pieces + 4 * blocks) * cells * nanos_of_a_cell<Profit> + walk_bytes / 2;
  });
}

std::unique_ptr<Enumeration> capacity_table(const Task& task) {
  return with_profit_type(task.problem, [&]<class Profit>(Profit) -> std::unique_ptr<Enumeration> {
    return std::make_unique<CapacityTable<Profit>>(task);
  });
}

}  // namespace satchel::integer
