#include "tool/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "json/writer.hpp"

namespace depround::verification {
namespace {

using io::json::Spacing;

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t at = digits.size(); at > 3;) digits.insert(at -= 3, ",");
  return digits;
}

std::string counts_text(const Counts& counts) {
  std::string text;
  for (const auto& [name, amount] : counts) {
    text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", name, with_commas(amount));
  }
  return text;
}

Counts totals_of(const Report& report) {
  Counts totals;
  for (const Result& result : report.results) {
    for (const auto& [name, amount] : result.counts) add_count(totals, name, amount);
  }
  return totals;
}

template <class Pairs>
void write_object(io::json::Writer& json, const char* key, const Pairs& pairs) {
  json.key(key).begin_object();
  for (const auto& [name, value] : pairs) json.field(name, value);
  json.end();
}

}  // namespace

std::size_t Report::failures() const {
  return std::count_if(results.begin(), results.end(),
                       [](const Result& result) { return result.violation.has_value(); });
}

std::string result_text(const Result& result) {
  std::string text = result.violation ? fmt::format("FAILED  {}: breaks {}\n", result.name,
                                                    result.violation->property())
                                      : fmt::format("ok      {}: {}\n", result.name, result.claim);
  const auto add_line = [&](const std::string& line) { text += "        " + line + '\n'; };
  add_line(result.violation ? result.violation->what() : counts_text(result.counts));
  std::for_each(result.notes.begin(), result.notes.end(), add_line);
  return text;
}

std::string summary_text(const Report& report) {
  std::string text = fmt::format(
      "\n{}: {} of {} checks passed, in {:.1f} s\n", report.failures() == 0 ? "PASSED" : "FAILED",
      report.results.size() - report.failures(), report.results.size(), report.seconds);
  if (report.failures() == 0) text += counts_text(totals_of(report)) + '\n';
  if (report.false_alarm) text += fmt::format("false-alarm rate: {}\n", *report.false_alarm);
  return text;
}

std::string to_json(const Report& report) {
  io::json::Writer json;
  json.begin_object(Spacing::line_each);
  json.field("layer", report.layer);
  json.field("passed", report.failures() == 0);
  json.field("seed", report.seed);
  json.field("false_alarm", report.false_alarm);
  json.field("seconds", report.seconds);
  write_object(json, "totals", totals_of(report));
  json.key("checks").begin_array(Spacing::line_each);
  for (const Result& result : report.results) {
    json.begin_object();
    json.field("name", result.name);
    json.field("claim", result.claim);
    json.field("passed", !result.violation);
    if (result.violation) {
      json.field("property", result.violation->property());
      json.field("witness", std::string_view(result.violation->what()));
    }
    write_object(json, "counts", result.counts);
    write_object(json, "p_values", result.p_values);
    json.key("notes").array(result.notes);
    json.field("seconds", result.seconds);
    json.end();
  }
  return json.finish();
}

std::string to_junit(const Report& report) {
  const std::string suite_name = "depround-verify." + report.layer;
  const auto set_time = [](pugi::xml_node node, double seconds) {
    node.append_attribute("time") = fmt::format("{:.3f}", seconds).c_str();
  };
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
  suite.append_attribute("name") = suite_name.c_str();
  suite.append_attribute("tests") = report.results.size();
  suite.append_attribute("failures") = report.failures();
  suite.append_attribute("errors") = 0;
  set_time(suite, report.seconds);
  for (const Result& result : report.results) {
    pugi::xml_node test = suite.append_child("testcase");
    test.append_attribute("classname") = suite_name.c_str();
    test.append_attribute("name") = result.name.c_str();
    set_time(test, result.seconds);
    if (result.violation) {
      pugi::xml_node failure = test.append_child("failure");
      failure.append_attribute("type") = result.violation->property().c_str();
      failure.append_attribute("message") = result.violation->what();
    }
    test.append_child("system-out").text() = result_text(result).c_str();
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace depround::verification
