#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace depround::cli {

/// The numbers, ascending and distinct, in a list of items with commas between. An item is a
/// number, or FROM:TO:STEP, which ends with TO; STEP is 1 if it is left out. Each number must end
/// in `unit`. Throws InvalidOption, naming `flag`, for bad text, a negative number or over 1000
/// numbers.
std::vector<double> parse_range(std::string_view text, std::string_view flag,
                                std::string_view unit = {});

/// Rows of cells as lines of text, with each column aligned to the right.
std::string text_table(const std::vector<std::vector<std::string>>& rows);

/// JSON documents, each of which ends in a line break, as one array.
std::string json_array(const std::vector<std::string>& documents);

}  // namespace depround::cli
