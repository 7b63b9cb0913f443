#include "search/node.hpp"

#include <algorithm>

namespace certopt {
namespace {

constexpr std::size_t kIntervalsPerBlock = 1 << 13;

}  // namespace

BoxStore::BoxStore(Index box_size)
    : box_size_(box_size), boxes_per_block_(kIntervalsPerBlock / box_size + 1) {}

std::uint32_t BoxStore::store(Box box, std::uint8_t users) {
  if (free_slots_.empty()) {
    if (users_.size() % boxes_per_block_ == 0) blocks_.emplace_back(boxes_per_block_ * box_size_);
    free_slots_.push_back(static_cast<std::uint32_t>(users_.size()));
    users_.push_back(0);
  }
  const std::uint32_t slot = free_slots_.back();
  free_slots_.pop_back();
  users_[slot] = users;
  std::copy(box.begin(), box.end(),
            &blocks_[slot / boxes_per_block_][slot % boxes_per_block_ * box_size_]);
  return slot;
}

void BoxStore::release(std::uint32_t slot) {
  if (--users_[slot] == 0) free_slots_.push_back(slot);
}

Box BoxStore::operator[](std::uint32_t slot) const {
  return {&blocks_[slot / boxes_per_block_][slot % boxes_per_block_ * box_size_], box_size_};
}

}  // namespace certopt
