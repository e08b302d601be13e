#include "model/general/cliques.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace satchel {
namespace {

constexpr std::int64_t steps_a_pair = 300;  // once they are spent, pairs stay as they are
constexpr std::int64_t free_clique_steps = 1'000'000;

// Vertices are numbered by falling degree. Each clique starts from a pair that none holds yet, and
// takes in the common neighbour that adds most such pairs.
class CliqueCover {
 public:
  CliqueCover(std::span<const std::pair<int, int>> pairs, std::span<const Wide> values)
      : items_(consecutive(static_cast<int>(values.size()))),
        start_(values.size() + 1),
        links_(2 * pairs.size()),
        covered_(pairs.size()),
        steps_left_(free_clique_steps + steps_a_pair * std::ssize(pairs)) {
    std::vector<int> degree(values.size());
    std::vector<std::int64_t> neighbours_degree(values.size());
    for (const auto& [a, b] : pairs) ++degree[a], ++degree[b];
    for (const auto& [a, b] : pairs) {
      neighbours_degree[a] += degree[b];
      neighbours_degree[b] += degree[a];
    }
    std::ranges::stable_sort(items_, std::greater(), [&](int item) {
      return std::tuple(degree[item], neighbours_degree[item], values[item]);
    });
    std::vector<int> vertex_of(values.size());
    for (int vertex = 0; vertex < std::ssize(items_); ++vertex) {
      vertex_of[items_[vertex]] = vertex;
      start_[vertex + 1] = start_[vertex] + degree[items_[vertex]];
    }
    std::vector<std::size_t> next = start_;
    for (int pair = 0; pair < std::ssize(pairs); ++pair) {
      const int a = vertex_of[pairs[pair].first];
      const int b = vertex_of[pairs[pair].second];
      links_[next[a]++] = {b, pair};
      links_[next[b]++] = {a, pair};
    }
    for (int vertex = 0; vertex < std::ssize(items_); ++vertex)
      std::ranges::sort(links_of(vertex), {}, &Link::vertex);
  }

  std::vector<std::vector<int>> cliques(const StopCheck& check) {
    std::vector<std::vector<int>> found;
    for (int vertex = 0; vertex < std::ssize(items_); ++vertex) {
      for (const Link& link : links_of(vertex)) {
        if (covered_[link.pair] != 0) continue;
        if (found.size() % 1024 == 1023) check();
        std::vector<int>& clique = found.emplace_back(grow(vertex, link.vertex));
        for (int& member : clique) member = items_[member];
        std::ranges::sort(clique);
      }
    }
    return found;
  }

 private:
  struct Link {
    int vertex;
    int pair;
  };
  struct Candidate {
    int vertex;
    int new_pairs;
  };

  std::span<Link> links_of(int vertex) {
    return {links_.data() + start_[vertex], links_.data() + start_[vertex + 1]};
  }

  // Keeps the candidates that conflict with the vertex too.
  void narrow_to(int vertex) {
    const std::span<Link> links = links_of(vertex);
    const bool by_halving = 16 * candidates_.size() < links.size();
    steps_left_ -= by_halving ? 16 * std::ssize(candidates_) : std::ssize(links);
    auto link = links.begin();
    std::size_t kept = 0;
    for (const Candidate candidate : candidates_) {
      if (by_halving)
        link = std::ranges::lower_bound(link, links.end(), candidate.vertex, {}, &Link::vertex);
      while (link != links.end() && link->vertex < candidate.vertex) ++link;
      if (link == links.end()) break;
      if (link->vertex == candidate.vertex)
        candidates_[kept++] = {candidate.vertex, candidate.new_pairs + 1 - covered_[link->pair]};
    }
    candidates_.resize(kept);
  }

  void admit(int vertex, std::vector<int>& clique) {
    const std::span<Link> links = links_of(vertex);
    for (const int member : clique)
      covered_[std::ranges::lower_bound(links, member, {}, &Link::vertex)->pair] = 1;
    clique.push_back(vertex);
  }

  std::vector<int> grow(int first, int second) {
    std::vector<int> clique{first};
    admit(second, clique);
    if (steps_left_ <= 0) return clique;
    candidates_.clear();
    for (const Link& link : links_of(second))  // the shorter list
      candidates_.push_back({link.vertex, 1 - covered_[link.pair]});
    for (narrow_to(first); !candidates_.empty(); narrow_to(clique.back())) {
      const Candidate best = std::ranges::max(candidates_, {}, &Candidate::new_pairs);
      if (best.new_pairs == 0) break;
      admit(best.vertex, clique);
    }
    return clique;
  }

  std::vector<int> items_;  // of each vertex
  std::vector<std::size_t> start_;
  std::vector<Link> links_;
  std::vector<std::uint8_t> covered_;
  std::vector<Candidate> candidates_;
  std::int64_t steps_left_;
};

}  // namespace

std::vector<std::vector<int>> cover_by_cliques(std::span<const std::pair<int, int>> pairs,
                                               std::span<const Wide> values,
                                               const StopCheck& check) {
  if (pairs.empty()) return {};
  return CliqueCover(pairs, values).cliques(check);
}

}  // namespace satchel
