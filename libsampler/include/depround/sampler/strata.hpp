#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace depround {

/// A stratum's number. Strata are numbered as they first appear, so a parent precedes its children.
using Stratum = std::uint32_t;
inline constexpr Stratum whole_population = 0;

/// How strata nest. A label names a stratum within its parent only, so district "1" of one region
/// is not district "1" of another.
class StrataTree {
 public:
  /// The stratum called `label` within `parent`, which is added if it is new.
  /// Throws InvalidTree if `parent` does not exist.
  Stratum child(Stratum parent, std::string_view label);

  /// The number of strata, the whole population among them.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Stratum parent(Stratum stratum) const { return nodes_.at(stratum).parent; }
  [[nodiscard]] const std::string& label(Stratum stratum) const { return nodes_.at(stratum).label; }

 private:
  struct LabelHash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  struct Node {
    Stratum parent = whole_population;
    std::string label{};
    std::unordered_map<std::string, Stratum, LabelHash, std::equal_to<>> children{};
  };

  std::vector<Node> nodes_{Node{}};
};

/// Nested strata, and the innermost stratum of each element.
class Strata {
 public:
  /// levels[k][i] labels element i at level k, outermost level first.
  /// Throws InvalidTree if there is no level or if their lengths differ.
  static Strata from_labels(const std::vector<std::vector<std::string>>& levels);
  /// The same with numbers for labels.
  static Strata from_codes(const std::vector<std::vector<int>>& levels);

  /// Throws InvalidTree if an element's stratum is not in `tree`.
  Strata(StrataTree tree, std::vector<Stratum> of_elements);

  [[nodiscard]] const StrataTree& tree() const { return tree_; }
  [[nodiscard]] std::span<const Stratum> of_elements() const { return of_elements_; }

 private:
  StrataTree tree_;
  std::vector<Stratum> of_elements_;
};

}  // namespace depround
