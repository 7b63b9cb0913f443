#include "cli/markup.hpp"

#include <fmt/core.h>

#include "formats/encoding.hpp"

namespace certopt::cli {

std::string printable(std::string_view text) {
  std::string spelt;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto code = static_cast<unsigned char>(text[i]);
    // XML has no U+FFFE and U+FFFF either.
    const std::string_view three = text.substr(i, 3);
    if (three == "\xef\xbf\xbe" || three == "\xef\xbf\xbf") {
      spelt += three.back() == '\xbe' ? "\\ufffe" : "\\uffff";
      i += 2;
    } else if (code < 0x20 || code == 0x7f) {
      spelt += fmt::format("\\x{:02x}", code);
    } else {
      spelt += text[i];
    }
  }
  // The blank keeps the first bytes from being taken for a byte-order mark.
  return decode_text(" " + spelt).substr(1);
}

std::string markup(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    const bool special = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += special ? fmt::format("&#{};", int{c}) : std::string(1, c);
  }
  return escaped;
}

std::string csv_text(std::string_view text) {
  const std::string plain = printable(text);
  const std::size_t first = plain.find_first_not_of(' ');
  const bool is_formula = first != std::string::npos && first == plain.find_first_of("=+-@");
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char c : plain) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace certopt::cli
