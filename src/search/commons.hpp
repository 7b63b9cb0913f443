// What the workers of one process have in common.
#pragma once

#include <optional>
#include <vector>

#include "proof/record_stream.hpp"
#include "search/experience.hpp"
#include "search/frontier.hpp"
#include "search/goal.hpp"
#include "search/trace.hpp"

namespace certopt {

// Everything is about the objective to minimize.
struct Commons {
  const Model& model;
  const Lifted& lifted;
  const Options& options;
  Goal goal;
  const Limits& limits;
  Role role;

  // These are safe for any number of threads.
  SharedFindings findings{};
  Experience experience{lifted.size()};
  Frontier frontier{lifted.size(), options, limits, findings, role};
  std::optional<RecordStream> proof{};
  std::optional<Trace> trace{};

  // These change only between rounds.
  std::optional<RootState> root{};
  std::vector<Interval> debug_values{};
  Tally elsewhere{};  // the work of earlier runs and, in the end, of other processes

  // Between rounds, takes in any parcel.
  void absorb(Parcel parcel) {
    if (parcel.root) root = std::move(parcel.root);
    experience.load(parcel.experience);
    elsewhere.add(parcel.tally);
    if (parcel.next_id > frontier.next_id()) frontier.number_from(parcel.next_id, 1);
    absorb_work(parcel);
  }

  // At any time, takes in the parcel's findings and nodes.
  void absorb_work(const Parcel& parcel) {
    findings.add(parcel.findings);
    frontier.add(parcel.batch);
  }
};

}  // namespace certopt
