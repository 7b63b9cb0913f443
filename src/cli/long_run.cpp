#include "cli/long_run.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "cli/mpi.hpp"
#include "cli/paths.hpp"
#include "cli/result_report.hpp"

namespace certopt::cli {

std::vector<Argument> long_run_options(LongRunRequest& target) {
  return {file_option("checkpoint", "Save the search now and then, and when it stops",
                      target.checkpoint),
          file_option("resume", "Go on from this checkpoint", target.resume),
          flag("no-mpi", "Search alone, even under mpirun", target.no_mpi)};
}

LongRun::LongRun(const LongRunRequest& request)
    : request_(request),
      transport_(request.no_mpi ? nullptr : join_ranks()),
      is_follower_(transport_ && transport_->rank() > 0) {}

void LongRun::check_outputs(const std::filesystem::path& model,
                            std::vector<std::filesystem::path> inputs,
                            std::vector<std::filesystem::path> outputs) const {
  if (is_follower_) return;
  cli::check_outputs(model, {request_.resume}, outputs);
  outputs.push_back(request_.checkpoint);
  cli::check_outputs(model, std::move(inputs), outputs);
}

void LongRun::configure(Options& options) const {
  options.checkpoint = request_.checkpoint;
  options.resume = request_.resume;
  api::Access::transport(options) = transport_.get();
  if (transport_ && options.get("threads") == "0") options.set("threads", cores_of_rank());
}

std::string LongRun::checkpoint_field(Reason reason) const {
  if (request_.checkpoint.empty() || reason == Reason::none) return "";
  return field("checkpoint", "to go on, add --resume " + request_.checkpoint.string());
}

}  // namespace certopt::cli
