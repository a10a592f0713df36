#pragma once

#include <iconv.h>

#include <cstdint>
#include <memory>
#include <string>

namespace flowfront::io {

/// What is assumed of a text that is not UTF-8, unless it is known to be something else.
inline constexpr const char* usual_code_page = "Windows-1252";

/// Turns the bytes of one encoding into UTF-8.
class Recoder {
 public:
  explicit Recoder(const std::string& encoding) : converter_(nullptr, iconv_close) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) converter_.reset(converter);
  }

  /// False if iconv does not know the encoding. No byte is valid then.
  explicit operator bool() const { return converter_ != nullptr; }

  /// Takes the bytes off the front that are whole, valid characters. No bytes at all end the text.
  std::string take(std::string& bytes) {
    // No encoding has more than four characters to a byte, and one may be held back from the last call.
    std::string text(16 * (bytes.size() + 1), '\0');
    char* in = bytes.empty() ? nullptr : bytes.data();
    char* out = text.data();
    std::size_t left = bytes.size();
    std::size_t room = text.size();
    if (converter_) iconv(converter_.get(), &in, &left, &out, &room);
    bytes.erase(0, bytes.size() - left);
    text.resize(text.size() - room);
    return text;
  }

 private:
  std::unique_ptr<void, int (*)(iconv_t)> converter_;
};

}  // namespace flowfront::io
