#pragma once

#include <string>
#include <vector>

namespace depround::io::plot {

/// A solver's objective and bound across a range of one of its options.
struct RangeChart {
  struct Row {
    double x = 0;
    double objective = 0;
    double bound = 0;
  };

  std::string title{};
  std::string subtitle{};
  std::string x_label{};
  std::string y_label{};
  std::vector<Row> rows{};  ///< In any order. All numbers are finite and not negative.
};

/// An SVG line chart whose axes start at 0.
std::string range_chart(RangeChart chart);

}  // namespace depround::io::plot
