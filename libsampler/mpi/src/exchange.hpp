#pragma once

#include <algorithm>
#include <array>
#include <exception>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <vector>

#include "depround/mpi.hpp"

namespace depround::mpi::exchange {

struct Fault {
  int rank = -1;  ///< Negative if there is none.
  std::array<char, 160> cause{};
};

template <class Value>
struct Message {
  Value value{};
  Fault fault{};
};

/// Runs `work`, and turns an exception into something that can be sent.
template <class Work>
Fault attempt(int rank, Work&& work) {
  Fault fault;
  try {
    work();
  } catch (const std::exception& error) {
    fault.rank = rank;
    std::string_view(error.what()).copy(fault.cause.data(), fault.cause.size() - 1);
  }
  return fault;
}

/// MPI returns an error only on a communicator whose handler is not the default, fatal one.
inline void require_success(int code) {
  if (code != MPI_SUCCESS) throw std::runtime_error("MPI error " + std::to_string(code));
}

/// Every rank's `report()` goes to rank 0, where `answer` turns the list into a Reply for each.
/// If either throws anywhere, the exchange still completes, and then all ranks throw RankError.
template <class Reply, class MakeReport, class Answer>
Reply through_rank_zero(MPI_Comm ranks, MakeReport&& report, Answer&& answer) {
  using Report = std::invoke_result_t<MakeReport>;
  static_assert(std::is_trivially_copyable_v<Report> && std::is_trivially_copyable_v<Reply>);
  int rank = 0;
  int size = 0;
  require_success(MPI_Comm_rank(ranks, &rank));
  require_success(MPI_Comm_size(ranks, &size));

  Message<Report> sent;
  sent.fault = attempt(rank, [&] { sent.value = report(); });
  std::vector<Message<Report>> gathered(rank == 0 ? size : 0);
  require_success(
      MPI_Gather(&sent, sizeof sent, MPI_BYTE, gathered.data(), sizeof sent, MPI_BYTE, 0, ranks));

  std::vector<Message<Reply>> replies(gathered.size());
  if (rank == 0) {
    const auto failed = std::find_if(gathered.begin(), gathered.end(),
                                     [](const auto& message) { return message.fault.rank >= 0; });
    const Fault fault = failed != gathered.end() ? failed->fault : attempt(rank, [&] {
      std::vector<Report> reports;
      reports.reserve(gathered.size());
      for (const auto& message : gathered) reports.push_back(message.value);
      const std::vector<Reply> answers = answer(reports);
      for (std::size_t k = 0; k < replies.size(); ++k) replies[k].value = answers[k];
    });
    for (auto& reply : replies) reply.fault = fault;
  }
  Message<Reply> received;
  require_success(MPI_Scatter(replies.data(), sizeof received, MPI_BYTE, &received, sizeof received,
                              MPI_BYTE, 0, ranks));
  if (received.fault.rank >= 0) throw RankError(received.fault.rank, received.fault.cause.data());
  return received.value;
}

}  // namespace depround::mpi::exchange
