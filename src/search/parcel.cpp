#include "search/parcel.hpp"

#include <algorithm>

namespace certopt {
namespace {

// Leaves room for the ids and counts of any search to come.
constexpr std::uint64_t kLargestCount = std::uint64_t{1} << 62;

void write_boxes(ByteWriter& out, const std::vector<Interval>& boxes) {
  out.uint(boxes.size());
  for (const Interval x : boxes) {
    out.real(x.lo());
    out.real(x.hi());
  }
}

void write_batch(ByteWriter& out, const Batch& batch) {
  write_boxes(out, batch.boxes);
  out.uint(batch.nodes.size());
  for (const Node& node : batch.nodes) {
    out.uint(node.id);
    out.real(node.bound);
    out.uint(node.depth);
    out.uint(node.slot);
    out.uint(node.split.variable);
    out.byte(node.split.side);
    out.real(node.split.value);
    out.real(node.parent_value);
    out.real(node.distance);
    out.byte(node.watched);
    out.byte(node.to_list);
  }
}

void write_findings(ByteWriter& out, const Findings& findings) {
  const auto& witness = findings.points.witness();
  out.byte(witness.has_value());
  if (witness) write_witness(out, *witness);
  const auto& unproven = findings.points.unproven();
  out.byte(unproven.has_value());
  if (unproven) {
    for (const Rational& value : unproven->point) out.rational(value);
    out.real(unproven->objective);
  }
  out.real(findings.cutoff);
  out.real(findings.stall.bound);
  out.uint(findings.stall.variable);
}

void write_tally(ByteWriter& out, const Tally& tally) {
  out.uint(tally.nodes);
  out.uint(tally.ticks);
  out.uint(tally.statistics.size());
  for (const Statistic& statistic : tally.statistics) {
    out.text(statistic.technique);
    out.uint(statistic.calls);
    out.uint(statistic.successes);
    out.real(statistic.seconds);
  }
  out.uint(tally.premises.size());
  for (const bool premise : tally.premises) out.byte(premise);
}

class ParcelReader {
 public:
  ParcelReader(ByteReader& in, const Model& model, const Lifted& lifted)
      : in_(in), model_(model), size_(lifted.size()) {}

  Parcel parcel() {
    Parcel parcel{batch(), findings(), tally(), count()};
    if (in_.flag()) parcel.root = root();
    parcel.experience = in_.numbers();
    require(in_.rest().empty(), "there are bytes after a parcel");
    return parcel;
  }

 private:
  static void require(bool condition, const char* complaint) {
    if (!condition) throw DamagedBytes(complaint);
  }

  std::uint64_t count() {
    const std::uint64_t value = in_.uint();
    require(value < kLargestCount, "a count is too large");
    return value;
  }

  std::vector<Interval> boxes() {
    std::vector<Interval> ranges(in_.count(2 * sizeof(double)));
    require(ranges.size() % size_ == 0, "a box has the wrong size");
    for (Interval& x : ranges) x = read_interval(in_);
    return ranges;
  }

  Bound split() {
    const Bound bound{in_.below(size_), static_cast<Side>(in_.below(2)), in_.real()};
    require(bound.value != (bound.side == Side::lower ? inf : -inf), "a split leaves nothing");
    return bound;
  }

  Batch batch() {
    Batch batch{{}, boxes()};
    for (std::size_t left = in_.count(); left > 0; --left) {
      batch.nodes.push_back({count(), in_.real(), in_.below(UINT32_MAX),
                             in_.below(batch.boxes.size() / size_), split(), in_.real(), in_.real(),
                             in_.flag(), in_.flag()});
    }
    return batch;
  }

  Findings findings() {
    Findings findings;
    if (in_.flag()) findings.points.offer(read_witness(in_, model_));
    if (in_.flag()) findings.points.offer(UnprovenPoint{read_point(in_, model_), in_.real()});
    findings.cutoff = in_.real();
    findings.stall = {in_.real(), in_.below(size_)};
    return findings;
  }

  Tally tally() {
    Tally tally{count(), count(), {}, {}};
    for (std::size_t left = in_.below(256); left > 0; --left)
      tally.statistics.push_back({in_.text(), in_.uint(), in_.uint(), in_.real()});
    for (std::size_t left = in_.below(std::size_t{size_} + 1); left > 0; --left)
      tally.premises.push_back(in_.flag());
    return tally;
  }

  RootState root() {
    RootState root{in_.real(), in_.flag(), boxes(), boxes()};
    require(root.propagated.size() <= size_ && root.contracted.size() == root.propagated.size(),
            "the root has too many boxes");
    return root;
  }

  ByteReader& in_;
  const Model& model_;
  Index size_;
};

}  // namespace

void Tally::add(const Tally& other) {
  nodes += other.nodes;
  ticks += other.ticks;
  for (const Statistic& theirs : other.statistics) {
    auto ours = std::find_if(statistics.begin(), statistics.end(), [&](const Statistic& statistic) {
      return statistic.technique == theirs.technique;
    });
    if (ours == statistics.end()) ours = statistics.insert(ours, {theirs.technique});
    ours->calls += theirs.calls;
    ours->successes += theirs.successes;
    ours->seconds += theirs.seconds;
  }
  premises.resize(std::max(premises.size(), other.premises.size()));
  for (std::size_t k = 0; k < other.premises.size(); ++k)
    if (other.premises[k]) premises[k] = true;
}

void write_parcel(ByteWriter& out, const Parcel& parcel) {
  write_batch(out, parcel.batch);
  write_findings(out, parcel.findings);
  write_tally(out, parcel.tally);
  out.uint(parcel.next_id);
  out.byte(parcel.root.has_value());
  if (parcel.root) {
    out.real(parcel.root->bound);
    out.byte(parcel.root->has_minimizer);
    write_boxes(out, parcel.root->propagated);
    write_boxes(out, parcel.root->contracted);
  }
  out.numbers(parcel.experience);
}

Parcel read_parcel(ByteReader& in, const Model& model, const Lifted& lifted) {
  return ParcelReader(in, model, lifted).parcel();
}

}  // namespace certopt
