#include "routing/exhaustive.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "routing/all_bundles.hpp"

namespace depround::routing {
namespace {

constexpr std::ptrdiff_t most_branching_demands = 40;  // Also the depth of the recursion.

class BranchAndBound {
 public:
  BranchAndBound(const Problem& problem, const PriceProof& proof, Routing& routing,
                 const search::SearchControl& control, std::uint64_t work)
      : problem_(problem),
        proof_(proof),
        best_(routing),
        control_(control),
        work_limit_(work),
        chosen_(routing.size(), nullptr),
        bundles_(routing.size()) {}

  bool run() {
    std::vector<OpenDemand> open;
    for (const Index demand : problem_.by_amount) {
      const Request& request = problem_.requests[demand];
      if (!request.loads_links()) continue;
      auto bundles = all_bundles(problem_, request);
      if (!bundles || control_.expired()) return false;
      bundles_[demand] = std::move(*bundles);
      std::vector<Candidate>& candidates = open.emplace_back(OpenDemand{demand}).candidates;
      for (const Bundle& bundle : bundles_[demand]) {
        candidates.push_back({&bundle, request.amount * bundle.cost(proof_.prices)});
      }
      std::stable_sort(candidates.begin(), candidates.end(),
                       [](const Candidate& a, const Candidate& b) { return a.price < b.price; });
    }
    aim_below_best();
    branch(open, std::vector<double>(problem_.link_count(), 0), 0);
    return !gave_up_;
  }

 private:
  struct Candidate {
    const Bundle* bundle = nullptr;
    double price = 0;  ///< Over a routing these add up to at most its congestion.
  };
  struct OpenDemand {
    Index demand = 0;
    std::vector<Candidate> candidates{};  ///< Cheapest first.
  };

  void aim_below_best() { target_ = problem_.congestion(best_) * (1 - congestion_tolerance / 2); }

  [[nodiscard]] bool too_dear(double price) const { return price > target_ * (1 + 1e-9); }

  // Drops the candidates that no longer fit. Returns false if no better routing can follow.
  bool narrow(std::vector<OpenDemand>& open, std::span<const double> loads, double spent) {
    for (const OpenDemand& other : open) spent += other.candidates.front().price;
    for (OpenDemand& other : open) {
      const double amount = problem_.requests[other.demand].amount;
      spent -= other.candidates.front().price;
      const auto overloads = [&](Use use) {
        ++work_;
        return loads[use.link] + amount * use.times > target_ * problem_.capacities[use.link];
      };
      work_ += 20 + other.candidates.size();
      std::erase_if(other.candidates, [&](const Candidate& candidate) {
        const std::vector<Use>& uses = candidate.bundle->uses();
        return too_dear(spent + candidate.price) ||
               std::any_of(uses.begin(), uses.end(), overloads);
      });
      if (other.candidates.empty()) return false;
      spent += other.candidates.front().price;
    }
    return true;
  }

  void branch(std::vector<OpenDemand> open, const std::vector<double>& loads, double spent) {
    work_ += 20 + loads.size();
    for (const OpenDemand& other : open) work_ += 10 + other.candidates.size() / 4;
    gave_up_ = gave_up_ || work_ > work_limit_ || control_.expired();
    if (gave_up_ || problem_.congestion(loads) > target_ || !narrow(open, loads, spent)) return;
    if (open.empty()) return keep_chosen();

    // Few candidates and a large amount both make a demand likely to fail early.
    const auto freedom = [this](const OpenDemand& other) {
      const double amount = problem_.requests[other.demand].amount;
      return static_cast<double>(other.candidates.size() - 1) / (amount * amount);
    };
    const auto tightest = std::min_element(
        open.begin(), open.end(),
        [&](const OpenDemand& a, const OpenDemand& b) { return freedom(a) < freedom(b); });
    const OpenDemand next = std::move(*tightest);
    open.erase(tightest);
    for (const Candidate& candidate : next.candidates) {
      if (gave_up_) return;
      std::vector<double> more = loads;
      candidate.bundle->add_to(more, problem_.requests[next.demand].amount);
      chosen_[next.demand] = candidate.bundle;
      branch(open, more, spent + candidate.price);
    }
  }

  void keep_chosen() {
    for (std::size_t demand = 0; demand < best_.size(); ++demand) {
      if (chosen_[demand] != nullptr) best_[demand] = *chosen_[demand];
    }
    work_ += best_.size();
    aim_below_best();
  }

  const Problem& problem_;
  const PriceProof& proof_;
  Routing& best_;
  const search::SearchControl& control_;
  std::uint64_t work_limit_;
  std::vector<const Bundle*> chosen_;
  std::vector<std::vector<Bundle>> bundles_;
  double target_ = 0;
  std::uint64_t work_ = 0;
  bool gave_up_ = false;
};

}  // namespace

bool has_few_demands(const Problem& problem) {
  const auto counts = [](const Request& request) { return request.loads_links(); };
  return std::count_if(problem.requests.begin(), problem.requests.end(), counts) <=
         most_branching_demands;
}

bool search_exhaustively(const Problem& problem, const PriceProof& proof, Routing& routing,
                         const search::SearchControl& control, std::uint64_t work) {
  return BranchAndBound(problem, proof, routing, control, work).run();
}

}  // namespace depround::routing
