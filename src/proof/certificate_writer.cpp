#include "proof/certificate_writer.hpp"

namespace certopt {

CertificateWriter::CertificateWriter(const std::filesystem::path& path, const ExactForm& form,
                                     ByteView header)
    : file_(path), encoder_(form) {
  encoder_.preamble(-inf);  // `finish` puts in the bound
  file_.write(encoder_.bytes());
  file_.write(compressor_.frame(header));
}

void CertificateWriter::finish(double lower, const Witness* witness,
                               const std::vector<Region>& regions) {
  encoder_.clear();
  for (const Region& region : regions) encoder_.region(region);
  if (witness != nullptr) encoder_.witness(*witness);
  encoder_.end(lower);
  file_.write(compressor_.frame(encoder_.bytes()));
  encoder_.clear();
  encoder_.preamble(lower);
  file_.write_at(0, encoder_.bytes());
  file_.commit();
}

}  // namespace certopt
