// Gathers the records of all threads into frames, in the order of their arrival.
#pragma once

#include <functional>
#include <mutex>

#include "proof/frames.hpp"

namespace certopt {

// Safe for any number of threads. The sink is called by one at a time.
class RecordStream {
 public:
  explicit RecordStream(std::function<void(ByteView)> sink) : sink_(std::move(sink)) {}

  // A node's record must come before anyone can take its children.
  void append(ByteView record);
  // Sends all that was appended to the sink.
  void flush();
  // Passes on a frame of another process. Whatever it continues must have been flushed.
  void insert(ByteView frame);

 private:
  void emit(std::unique_lock<std::mutex> gathering);

  std::function<void(ByteView)> sink_;
  std::mutex gathering_;  // guards `records_`
  Bytes records_;
  std::mutex emitting_;  // guards the rest
  Bytes full_;
  Compressor compressor_;
};

}  // namespace certopt
