#include "proof/record_stream.hpp"

namespace certopt {
namespace {

constexpr std::size_t kFrameContent = 1 << 18;

}  // namespace

void RecordStream::append(ByteView record) {
  std::unique_lock lock(gathering_);
  records_.insert(records_.end(), record.begin(), record.end());
  if (records_.size() >= kFrameContent) emit(std::move(lock));
}

void RecordStream::flush() { emit(std::unique_lock(gathering_)); }

void RecordStream::insert(ByteView frame) {
  const std::lock_guard lock(emitting_);
  sink_(frame);
}

// Taking the second lock before the first is given up keeps the frames in order, and lets the other
// threads go on while this one compresses.
void RecordStream::emit(std::unique_lock<std::mutex> gathering) {
  const std::lock_guard lock(emitting_);
  full_.clear();
  full_.swap(records_);
  gathering.unlock();
  if (!full_.empty()) sink_(compressor_.frame(full_));
}

}  // namespace certopt
