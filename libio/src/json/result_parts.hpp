#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "depround/io/results.hpp"
#include "json/document.hpp"
#include "json/writer.hpp"

namespace depround::io {

struct ResultFile::Content {
  json::Document document;
};

namespace json {

/// Opens a result's object and writes the fields that all problems share.
Writer begin_result(Problem problem, const Outcome& outcome, const ReadOptions& options);

/// Reads those fields. Throws FileError if the result is for another problem.
Outcome read_outcome(const Value& root, Problem problem);

/// The position in `ids` of the name `id`. Throws ResultMismatch, calling it an `item`.
Index look_up(const Value& id, const Ids& ids, std::string_view item);
/// The same for each name in an array; none if there is no array.
std::vector<Index> look_up_all(const std::optional<Value>& list, const Ids& ids,
                               std::string_view item);

[[noreturn]] void mismatch(const Value& where, std::string_view cause);

}  // namespace json
}  // namespace depround::io
