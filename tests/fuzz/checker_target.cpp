// The input is the number of a specimen, the limit L, and a certificate's body without its end.
// After the number kWholeFile it is a file as it stands.
#include <map>

#include "formats/source.hpp"
#include "fuzz/forger.hpp"
#include "fuzz/targets.hpp"
#include "verify/report.hpp"

namespace certopt::test {
namespace {

constexpr unsigned kWholeFile = 255;

const Specimen& kept_specimen(unsigned number) {
  static std::map<unsigned, Specimen> kept;
  if (!kept.contains(number)) kept.emplace(number, specimen(number));
  return kept.at(number);
}

}  // namespace

void fuzz_checker(std::string_view input, const ScratchFolder& folder) {
  constexpr std::size_t kHead = 1 + sizeof(double);
  if (input.size() < kHead) return;
  const unsigned number = static_cast<unsigned char>(input[0]);
  const std::string file = number == kWholeFile ? std::string(input.substr(1))
                                                : pack(real_at(input, 1), input.substr(kHead));
  const Specimen& known = kept_specimen(number);
  const verify::Verdict verdict = verify::check(known.model, folder.write("forged.cert", file), 1);
  const std::string report = verify::to_text(verdict) + verify::to_json(verdict);
  if (known.refutes(verdict)) throw std::logic_error("a false claim is accepted:\n" + report);
}

// Each certificate also comes with an overstated claim, which is one unsound step from acceptance.
std::vector<std::string> checker_seeds(const ScratchFolder& folder) {
  const std::filesystem::path path = folder.path() / "seed.cert";
  std::vector<std::string> seeds;
  for (unsigned number = 0; number <= kWholeFile; ++number) {
    const Specimen& known = kept_specimen(number);
    certify(known, number, path);
    const auto head = static_cast<char>(number);
    if (number == kWholeFile) {
      seeds.push_back(head + read_bytes(path));
      continue;
    }
    Unpacked certificate = unpack(path, known.model);
    seeds.push_back(head + bytes_of(certificate.limit) + certificate.body());
    Forger(number).overstate(certificate, known);
    seeds.push_back(head + bytes_of(certificate.limit) + certificate.body());
  }
  return seeds;
}

}  // namespace certopt::test
