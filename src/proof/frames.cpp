#include "proof/frames.hpp"

#include <zstd.h>

#include <new>
#include <string>

namespace certopt {
namespace {

// Most of a certificate is the digits of doubles, on which higher levels gain little.
constexpr int kCompressionLevel = -1;
// A block of the format takes at least 4 bytes for its 128 KiB.
constexpr std::size_t kLargestRatio = 1 << 15;
constexpr std::size_t kLargestContent = 1 << 30;

}  // namespace

Compressor::Compressor() : context_(ZSTD_createCCtx(), ZSTD_freeCCtx) {
  if (!context_) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, kCompressionLevel);
  ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_checksumFlag, 1);
}

ByteView Compressor::frame(ByteView content) {
  frame_.resize(std::max(frame_.size(), ZSTD_compressBound(content.size())));
  const std::size_t size =
      ZSTD_compress2(context_.get(), frame_.data(), frame_.size(), content.data(), content.size());
  if (ZSTD_isError(size) != 0)
    throw std::runtime_error(std::string("zstd: ") + ZSTD_getErrorName(size));
  return ByteView(frame_).first(size);
}

Bytes decompress(ByteView frame) {
  // The codes for an unknown size and for an error are beyond any limit.
  const auto size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > std::min(kLargestRatio * frame.size(), kLargestContent) ||
      ZSTD_findFrameCompressedSize(frame.data(), frame.size()) != frame.size())
    throw DamagedBytes("a frame has an impossible size");
  Bytes content(size);
  const std::size_t result = ZSTD_decompress(content.data(), size, frame.data(), frame.size());
  if (ZSTD_isError(result) != 0) throw DamagedBytes(ZSTD_getErrorName(result));
  return content;
}

}  // namespace certopt
