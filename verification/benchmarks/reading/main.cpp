// Times libio's readers against plain loops, on files of one and ten million entries. Each read
// has a process of its own, so that it starts with a cold heap and its peak memory is its own.

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <functional>
#include <limits>
#include <random>
#include <stdexcept>

#include "plain_readers.hpp"

namespace depround::bench {
namespace {

constexpr double least_speed_up = 3;
constexpr double most_growth = 12;
constexpr int repetitions = 3;

/// Ten edges a vertex, in random order.
void write_edge_list(std::ostream& out, std::size_t entries) {
  std::mt19937_64 rng{1};
  const std::size_t vertices = entries / 10;
  for (std::size_t i = 0; i < entries; ++i) {
    out << (i < vertices ? i : rng() % vertices) << '\t' << rng() % vertices << '\n';
  }
}

/// Each element is in 100 sets, and a set has ten elements on average.
void write_scp(std::ostream& out, std::size_t entries) {
  constexpr std::size_t frequency = 100;
  std::mt19937_64 rng{1};
  const std::size_t sets = entries / 10;
  const std::size_t stride = sets / frequency;
  out << entries / frequency << ' ' << sets << '\n';
  for (std::size_t i = 1; i <= sets; ++i) out << 1 + rng() % 100 << (i % 12 == 0 ? '\n' : ' ');
  for (std::size_t element = 0; element < entries / frequency; ++element) {
    out << '\n' << frequency << '\n';
    for (std::size_t i = 0; i < frequency; ++i) {
      out << i * stride + 1 + rng() % stride << (i % 12 == 11 ? '\n' : ' ');
    }
  }
}

struct Cost {
  double seconds = std::numeric_limits<double>::infinity();
  double megabytes = 0;
};

/// The CPU time and peak memory of `work`, which returns whether it succeeded.
Cost cost_in_child(const std::function<bool()>& work) {
  const pid_t child = fork();
  if (child == 0) _exit(work() ? 0 : 1);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    throw std::runtime_error("a read failed, or the two readers disagree");
  }
  const auto seconds = [](timeval time) { return time.tv_sec + time.tv_usec * 1e-6; };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss / 1024.0};
}

struct Case {
  const char* name;
  void (*write)(std::ostream&, std::size_t entries);
  std::function<io::Instance(const std::string&)> read_plainly;
};

struct Comparison {
  Cost ours;
  Cost plain;
};

Comparison compare(const Case& subject, std::size_t entries, const std::string& path) {
  {
    std::ofstream out{path};
    subject.write(out, entries);
  }
  const auto ours = [&] { return io::read_instance(path).instance; };
  const auto plain = [&] { return subject.read_plainly(path); };
  cost_in_child([&] { return ours() == plain(); });
  const auto keep_best = [](Cost& best, auto read) {
    const Cost cost = cost_in_child([&] { return !read().valueless_by_exception(); });
    if (cost.seconds < best.seconds) best = cost;
  };
  Comparison best;
  for (int i = 0; i < repetitions; ++i) {
    keep_best(best.ours, ours);
    keep_best(best.plain, plain);
  }
  fmt::print("{:10}{:>10}{:>10.3f} s{:>7.0f} MB{:>10.3f} s{:>7.0f} MB{:>9.1f}x\n", subject.name,
             entries, best.ours.seconds, best.ours.megabytes, best.plain.seconds,
             best.plain.megabytes, best.plain.seconds / best.ours.seconds);
  return best;
}

bool meets_targets(const Case& subject, const std::string& path) {
  const Comparison small = compare(subject, 1'000'000, path);
  const Comparison large = compare(subject, 10'000'000, path);
  const double time_growth = large.ours.seconds / small.ours.seconds;
  const double memory_growth = large.ours.megabytes / small.ours.megabytes;
  fmt::print("{:10}{:>10}{:>11.1f}x{:>9.1f}x\n", subject.name, "growth", time_growth,
             memory_growth);
  return large.plain.seconds >= least_speed_up * large.ours.seconds &&
         std::max(time_growth, memory_growth) <= most_growth;
}

int run() {
  const auto path = std::filesystem::temp_directory_path() / fmt::format("reading-{}", getpid());
  fmt::print("{:10}{:>10}{:>22}{:>22}{:>10}\n", "file", "entries", "depround", "ifstream >>",
             "speed-up");
  bool met = true;
  try {
    for (const Case& subject :
         {Case{"edge list", write_edge_list, plain_edge_list}, Case{"scp", write_scp, plain_scp}}) {
      met = meets_targets(subject, path) && met;
    }
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    met = false;
  }
  std::error_code ignored;
  std::filesystem::remove(path, ignored);
  fmt::print("targets ({}x as fast, at most {}x the growth): {}\n", least_speed_up, most_growth,
             met ? "met" : "missed");
  return met ? 0 : 1;
}

}  // namespace
}  // namespace depround::bench

int main() { return depround::bench::run(); }
