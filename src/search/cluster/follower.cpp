#include "search/cluster/follower.hpp"

#include <fmt/core.h>

#include <utility>

#include "search/cluster/protocol.hpp"

namespace certopt::cluster {
namespace {

constexpr unsigned kLeader = 0;

class Follower {
 public:
  Follower(Transport& transport, Commons& commons, Crew& crew)
      : transport_(transport), channel_(transport, commons), commons_(commons), crew_(crew) {}

  void start(const SearchIdentity& identity) {
    const Transport::Message message = channel_.await();
    ByteReader in(message.bytes);
    in.byte();
    const SearchIdentity theirs = read_identity(in);
    // The leader's gaps must not be narrower either, since it will take this process's cutoff.
    for (const auto& why : {obstacle(identity, theirs), obstacle(theirs, identity)})
      if (why)
        throw Mismatch(fmt::format("of the ranks 0 and {}, one {}", transport_.rank(), *why));
    if (in.flag()) {
      commons_.proof.emplace([&transport = transport_](ByteView frame) {
        ByteWriter out = Channel::message(Say::proof);
        out.raw(frame);
        transport.send(kLeader, out.bytes());
      });
    }
    const Parcel parcel = channel_.parcel(in);
    commons_.absorb(parcel);
    commons_.frontier.number_from(parcel.next_id + 2 * NodeId{transport_.rank()},
                                  transport_.size());
  }

  void run() {
    do {
      asked_to_pause_ = false;
      crew_.run_round([this] { attend(); });
      // A limit of its own has stopped this process, and the leader has yet to hear of it.
      if (!asked_to_pause_) report(Say::report);
      while (!asked_to_pause_) handle(channel_.await());
      if (commons_.proof) commons_.proof->flush();
      report(Say::paused);
    } while (rest() == Say::go_on);
  }

 private:
  void attend() {
    if (!channel_.is_due()) return;
    while (!asked_to_pause_) {
      const auto message = channel_.receive();
      if (!message) break;
      handle(*message);
    }
    const Report now = current();
    const auto is_hungry = [](const Report& report) {
      return report.standing.waiting < reserve_for(report.workers);
    };
    const bool has_cause = now.batches != told_.batches || now.requests != told_.requests ||
                           is_hungry(now) != is_hungry(told_) ||
                           (now.standing.open == 0) != (told_.standing.open == 0);
    if (has_cause || commons_.limits.elapsed() >= next_report_) return report(Say::report);
    send_findings();
  }

  void handle(const Transport::Message& message) {
    ByteReader in(message.bytes);
    const auto say = static_cast<Say>(in.byte());
    if (say == Say::work) {
      const Parcel parcel = channel_.parcel(in);
      commons_.absorb_work(parcel);
      if (!parcel.batch.nodes.empty()) ++batches_;
    } else if (say == Say::give) {
      ++requests_;
      channel_.hand_over(kLeader, commons_.frontier.give(in.uint()));
    } else {
      asked_to_pause_ = true;
      commons_.frontier.end_round();
    }
  }

  // Answers the leader until it says whether the search goes on.
  Say rest() {
    while (true) {
      const Transport::Message message = channel_.await();
      ByteReader in(message.bytes);
      const auto say = static_cast<Say>(in.byte());
      if (say != Say::gather) return say;
      channel_.send(
          kLeader, Say::share,
          Parcel{{}, commons_.findings.copy(), crew_.tally(), commons_.frontier.next_id()});
      if (static_cast<Wanted>(in.byte()) == Wanted::everything) {
        commons_.frontier.copy(Frontier::Scope::all, [this](const Batch& batch) {
          channel_.send(kLeader, Say::share, Parcel{batch});
        });
      }
      channel_.send(kLeader, Say::paused, told_);
    }
  }

  [[nodiscard]] Report current() const {
    return {commons_.frontier.standing(), batches_, requests_, crew_.size(),
            commons_.frontier.reason()};
  }

  void send_findings() {
    if (const auto news = channel_.news()) channel_.send(kLeader, Say::work, *news);
  }

  // The leader must have the findings that the standing rests on before it has the standing.
  void report(Say say) {
    if (Batch ripe = commons_.frontier.give_ripe(); !ripe.nodes.empty())
      channel_.hand_over(kLeader, std::move(ripe));
    told_ = current();
    send_findings();
    channel_.send(kLeader, say, told_);
    next_report_ = commons_.limits.elapsed() + kReportPeriod;
  }

  Transport& transport_;
  Channel channel_;
  Commons& commons_;
  Crew& crew_;
  std::uint64_t batches_ = 0;
  std::uint64_t requests_ = 0;
  Report told_;
  double next_report_ = 0;
  bool asked_to_pause_ = false;
};

}  // namespace

void follow(Transport& transport, const SearchIdentity& identity, Commons& commons, Crew& crew) {
  Follower follower(transport, commons, crew);
  follower.start(identity);
  follower.run();
}

}  // namespace certopt::cluster
