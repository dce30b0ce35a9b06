#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "depround/io/errors.hpp"
#include "depround/io/read_options.hpp"
#include "depround/problems/coverage.hpp"
#include "depround/problems/coverage_result.hpp"
#include "depround/problems/graph.hpp"
#include "depround/problems/network.hpp"
#include "depround/problems/routing_result.hpp"
#include "depround/problems/steiner.hpp"
#include "depround/problems/steiner_result.hpp"
#include "depround/problems/vertex_cover_result.hpp"

namespace depround::io {

// A solver's result as versioned JSON, in the instance's own ids. `options` are those with which
// the instance was read, so that it can be read alike to check the result.
std::string result_json(const CoverageInstance& instance, const CoverageResult& result,
                        const ReadOptions& options = {});
std::string result_json(const GraphInstance& instance, const VertexCoverResult& result,
                        const ReadOptions& options = {});
std::string result_json(const NetworkInstance& instance, const RoutingResult& result,
                        const ReadOptions& options = {});
std::string result_json(const SteinerInstance& instance, const SteinerResult& result,
                        const ReadOptions& options = {});

enum class Problem { cover, vertex_cover, route, steiner };

/// A well-formed result names something that its instance lacks, or routes a demand twice.
class ResultMismatch : public FileError {
 public:
  using FileError::FileError;
};

/// Result JSON from any release or another program. It needs only `objective` and the solution;
/// other fields that it lacks keep their defaults, and a missing bound is the trivial one.
/// All members throw FileError, naming file, line and cause.
class ResultFile {
 public:
  /// "-" is standard input.
  static ResultFile open(const std::string& path);
  /// The file's one result, or each in its array, as solvers write for a range of budgets.
  static std::vector<ResultFile> open_all(const std::string& path);
  /// `name` stands for the text in errors.
  ResultFile(std::string_view text, const std::string& name);

  /// Empty if the file neither names its problem nor shows it by its fields.
  [[nodiscard]] std::optional<Problem> problem() const;
  [[nodiscard]] ReadOptions read_options() const;
  /// Whether the file has this top-level field.
  [[nodiscard]] bool has(std::string_view field) const;

  // The result as stated, right or wrong. They throw ResultMismatch.
  [[nodiscard]] CoverageResult result_for(const CoverageInstance& instance) const;
  [[nodiscard]] VertexCoverResult result_for(const GraphInstance& instance) const;
  [[nodiscard]] RoutingResult result_for(const NetworkInstance& instance) const;
  /// A pair of vertices stands for the cheapest edge between them.
  [[nodiscard]] SteinerResult result_for(const SteinerInstance& instance) const;

 private:
  struct Content;
  explicit ResultFile(Content content);

  std::shared_ptr<const Content> content_;
};

}  // namespace depround::io
