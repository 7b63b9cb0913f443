// Reading a model. The extension, in any case, gives the format: .mod (AMPL), .bch and .mbx
// (Minibex), .nl, .gms (scalar GAMS). Whatever cannot be read exactly throws InputError.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/input_error.hpp"
#include "model/model.hpp"

namespace certopt {

bool has_model_extension(const std::filesystem::path& path);

Model read_model(const std::filesystem::path& path);

// An AMPL model with its data file; an empty `data_path` means none.
Model read_model(const std::filesystem::path& path, const std::filesystem::path& data_path);

// As if `text` were the content of the file `name`.
Model parse_model(std::string_view text, const std::string& name);

}  // namespace certopt
